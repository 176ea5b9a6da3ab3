/** Tells a back end's files, which come along when a web root is copied into app/, by their names. */
import { readdirSync } from 'node:fs';
import path from 'node:path';

/** Takes lists of patterns with spaces between them, for a path's ending after a dot and for its last parts. */
function anyOf({ extensions, names }: { extensions: string[]; names: string[] }): RegExp {
  const either = (lists: string[]): string => lists.join(' ').replaceAll(' ', '|');
  // A copy such as Web.config.backup or shop.sql.gz holds the same.
  const copy = '([-._ ]+(backup|copy|dist|example|sample|save|local|dev|prod|gz|zip|bz2|\\d+))*';
  return new RegExp(`(\\.(${either(extensions)})|(^|/)(${either(names).replaceAll('.', '\\.')}))${copy}$`, 'i');
}

/** Settings, keys and project files, and pages that a server runs: a script that names one wants it run. */
const onlyForServers = anyOf({
  extensions: [
    'config pubxml publishsettings pfx p12 snk jks keystore',
    'slnx? (cs|vb|fs|sql|py|njs)proj (cs|vb|fs|sql)proj\\.user pubxml\\.user suo edmx dbml gemspec',
    'cshtml vbhtml razor aspx? as[chma]x asa svc master php\\d? phtml phar erb jsp[xf]? war cgi cf[mc] wsgi pyc ru',
  ],
  names: [
    '(launchSettings|local.settings|secrets|composer).json (composer|Gemfile|Pipfile|poetry|uv).lock',
    '(database|secrets|storage|cable|parameters|(docker-)?compose[\\w.-]*).ya?ml credentials.yml.enc master.key',
    '(php|uwsgi|alembic|tox|pytest).ini application(-\\w+)?.(properties|ya?ml) (nginx|httpd).conf id_(rsa|ed25519)',
    '(Gem|Rake|Pip|Proc|Docker)file requirements[\\w-]*.txt pyproject.toml setup.cfg pom.xml build.gradle go.(mod|sum)',
    '\\w*settings.py artisan Directory.(Build|Packages).(props|targets)',
  ],
});

/** Sources and data, which an app may also show or read in the browser. */
const mostlyForServers = anyOf({
  extensions: [
    'cs vb py rb rake jbuilder java class go inc pem key log',
    '[lmns]df mdb accdb (db|sqlite)3?(-wal|-shm|-journal)? sql dump [bd]acpac rdb',
  ],
  names: ['appsettings[\\w.-]*.json'],
});

const serverFolder = /^(App_(Data|Code|Start)|WEB-INF|__pycache__|site-packages)$/i;

/** Whether all that a folder holds is the server's. */
export function isServerFolder(folder: string): boolean {
  const name = path.basename(folder);
  const isBeside = (pattern: RegExp): boolean => readdirSync(path.dirname(folder)).some((other) => pattern.test(other));
  if (/^(bin|obj)$/i.test(name)) return isBeside(/\.(cs|vb|fs)proj$|^(web\.config|Gemfile|pyvenv\.cfg)$/i);
  if (/^(config|db|log|tmp)$/.test(name)) return isBeside(/^config\.ru$/);
  if (name === 'storage') return isBeside(/^(config\.ru|artisan)$/);
  return serverFolder.test(name);
}

/** For a path with forward slashes. */
export const isOnlyForServers = (name: string): boolean => onlyForServers.test(name);

export const isMostlyForServers = (name: string): boolean => mostlyForServers.test(name);
