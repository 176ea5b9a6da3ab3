import 'southpaw/plugins/interpolation';
import { offerLabels } from './labels';

offerLabels('<li title="Item {{ id }}"><b>{{ id }}</b><i>{{ label }}</i></li>');
