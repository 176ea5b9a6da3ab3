import { Entry } from './entry';

/** Stands in for a server. It lives outside the page, so changes last until the app is reloaded. */
export const drive = new Entry('All files');

const design = drive.add('Design');
design.add('logo.svg', 2_140);
design.add('palette.css', 860);
const shots = design.add('Screenshots');
shots.add('home, dark.png', 184_300);
shots.add('home, light.png', 191_750);

const reports = drive.add('Q&A reports');
reports.add('survey 100%.csv', 48_200);
reports.add('summary.pdf', 1_320_000);

drive.add('Archive');
drive.add('budget.xlsx', 76_400);
drive.add('index.html', 1_280);
drive.add('readme.md', 5_630);
drive.add('ring bell.mp3', 2_450_000);
