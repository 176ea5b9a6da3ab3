import '../shared/theme';

export default class Layout {}
