import { expect } from 'chai';
import { defer } from '../../scripts/e2e/cleanup';
import { scratchFolder } from '../../test/support/scratch';
import { relativePath } from '../base/project';
import { Resolver } from '.';
import { reportWithheld } from './published';
import { wrongCaseOfAddress } from './wrong-case';

const holding = (names, text = '') => Object.fromEntries(names.map((name) => [name, text]));
const inApp = (names) => names.split(/\s+/).map((name) => `app/${name}`);

/** `published` is what the build lists. The server must answer for the same files. */
async function open(files) {
  const folder = scratchFolder(files);
  const resolver = await Resolver.open(folder.project, 'development');
  const { app, public: top } = resolver.folders;
  const published = [...app.files(), ...top.files()].map((file) => relativePath(folder.root, file));
  const served = Object.keys(files).filter((name) => [app, top].some((place) => place.has(folder.path(name))));
  expect(served).to.have.members(published);
  return { folder, resolver, published };
}

describe('what is published', () => {
  it("leaves out a back end's files in app/, and keeps what only looks like them", async () => {
    const servers = inApp(`Web.config web.Release.config Web.config.backup appsettings.Development.json Shop.csproj
      Shop.sln Global.asax Controllers/Home.cs Views/Index.cshtml App_Data/users.xml bin/Shop.dll obj/project.assets.json
      Properties/launchSettings.json site.pfx manage.py shop/settings.py db.sqlite3 db.sqlite3-wal requirements.txt
      index.php composer.json dump.sql.gz config.ru Gemfile config/database.yml config/puma.yml views/a.html.erb`);
    const browsers = inApp(`config.js app.config.js config.json settings.json package.json data.xml words.yml water.fs
      lib/bin/a.js models/obj/a.obj js/db/store.js js/config/a.json php.js lang/cs.json messages.cs.json a.twig`);
    const atRoot = ['public/web.config', 'public/.htaccess', 'public/contact.php'];
    const { published } = await open(holding([...servers, ...browsers, ...atRoot]));
    expect(published).to.have.members([...browsers, ...atRoot]);
  });

  it('leaves out copies of .env anywhere', async () => {
    const copies = ['.env', '.env copy', '.env - Copy', '.env (2)', '.ENV.local', '.env-prod', '.env_old', '.envrc'];
    const others = ['Copy of .env', 'prod.env', 'prod.env.local', 'prod.env.txt', 'env.txt', '_env', 'env', 'dotenv'];
    const secret = [...copies, ...others].flatMap((name) => [`app/${name}`, `public/a/${name}`]);
    const kept = {
      ...holding(['app/env.js', 'public/app.env.js', 'public/environment.txt'], 'KEY=1'),
      'app/env.hdr': 'FORMAT=32-bit\n\0',
      'public/env-notes.txt': 'How to set up.',
    };
    const { published } = await open({
      ...holding(secret, 'KEY=1'),
      'app/env.utf16': Buffer.from('\uFEFFKEY=1\r\n', 'utf16le'),
      'app/env.ansi': Buffer.from('KEY=caf\xe9', 'latin1'),
      ...kept,
    });
    expect(published).to.have.members(Object.keys(kept));
  });

  it('keeps a source or a database that the app names, but no page that a server runs, nor what a tool names', async () => {
    const namers = {
      'app/a.ts': `import query from 'text!./a.sql'; fetch(new URL('./b.sqlite', import.meta.url), query);`,
      'app/b.js': `define(['text!app/c.py'], () => [fetch('app/d.db'), fetch('app/save.php')]);`,
      'app/c.html': '<a href="app/e.java">Source</a><a href="app/Default.aspx">Home</a>',
      'app/gulpfile.js': `require('./appsettings.json'); open('./shop.db');`,
    };
    const named = inApp('a.sql b.sqlite c.py d.db e.java');
    const others = inApp('save.php Default.aspx appsettings.json shop.db other/a.sql');
    const { published } = await open({ ...namers, ...holding([...named, ...others]) });
    expect(published).to.have.members([...Object.keys(namers), ...named]);
  });

  it('takes exceptions from the setting, and names the rest in one line', async () => {
    const publish = ['app/samples/*.py', './app/[id]/', 'public\\sky.env'];
    const kept = ['app/samples/a.py', 'app/[id]/a.php', 'public/sky.env'];
    const { folder, resolver, published } = await open({
      'package.json': JSON.stringify({ southpaw: { publish } }),
      ...holding([
        ...kept,
        ...inApp('a/1.cs a/2.cs a/3.cs [id]/prod.env Web.config .env a.test.ts a.bak'),
        'public/.env',
      ]),
    });
    expect(published).to.have.members(kept);
    expect(resolver.import('text!./Web.config', folder.path('app/a.ts'))['fault']).to.include('southpaw.publish');

    const [lines, { warn }] = [[], console];
    defer(() => (console.warn = warn));
    console.warn = (line) => lines.push(line);
    reportWithheld(resolver);
    expect(lines).to.have.length(1);
    expect(lines[0]).to.include(': app/.env, app/Web.config, public/.env, app/[id]/prod.env, app/a/1.cs and 2 more');
  });

  it('refuses a name in the wrong case, and gives the right one', async () => {
    const { folder, resolver } = await open(holding([...inApp('Lib/tax.ts view.html look.scss'), 'public/logo.svg']));
    const imports = { './lib/tax': 'Lib/tax.ts', 'app/Lib/Tax': 'Lib/tax.ts', 'text!./View.html': 'view.html' };
    for (const [specifier, file] of Object.entries(imports))
      expect(resolver.import(specifier, folder.path('app/a.ts'))['fault'], specifier).to.include(`spelled app/${file}`);
    const addresses = {
      'app/lib/tax.js': 'app/Lib/tax.ts',
      'App/view.html': 'app/view.html',
      'app/Look.css': 'app/look.scss',
      'Logo.svg': 'public/logo.svg',
    };
    for (const [address, file] of Object.entries(addresses))
      expect(wrongCaseOfAddress(resolver, address), address).to.include(`spelled ${file}`);
    for (const address of ['app/Lib/tax.js', 'app/none.js', 'Logo'])
      expect(wrongCaseOfAddress(resolver, address), address).to.equal(undefined);
    expect(resolver.address('node_modules/bootstrap/dist/css/Bootstrap.css')).to.equal(undefined);
  });
});
