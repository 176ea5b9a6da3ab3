import { track } from 'southpaw/plugins/track';

export default class TrackDemo {
  scores = [10, 9];

  constructor() {
    track(this);
  }

  get total(): number {
    return this.scores.reduce((sum, score) => sum + score, 0);
  }

  score(): void {
    this.scores.push(10);
  }
}
