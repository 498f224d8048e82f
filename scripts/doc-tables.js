// The generated parts of docs/. Each goes between a pair of markers in a page that is otherwise written by hand.

const code = (text) => (String(text).includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (heads, rows) => [row(heads), `|${'---|'.repeat(heads.length)}`, ...rows.map(row)].join('\n');

function fill(text, name, content) {
  const [open, close] = [`<!-- generated: ${name} -->`, '<!-- end -->'];
  const start = text.indexOf(open);
  if (start < 0) throw new Error(`the page has no ${open}`);
  return `${text.slice(0, start)}${open}\n${content}\n${text.slice(text.indexOf(close, start))}`;
}

function commandTables({ commands }) {
  const line = ({ mnemonic, syntax, name }) => [
    code(syntax),
    syntax.startsWith(mnemonic) ? name : `${mnemonic}: ${name}`,
  ];
  return commands
    .map((group) => `### ${group.title}\n\n${table(['Bytes', 'Command'], group.commands.map(line))}`)
    .join('\n\n');
}

function modeTable(emulations) {
  const all = emulations.flatMap(({ name, oddModes }) => oddModes.map((mode) => ({ ...mode, terminal: name })));
  const rows = [...new Set(all.map(({ name }) => name))].sort().map((name) => {
    const modes = all.filter((mode) => mode.name === name);
    const list = (pick) => [...new Set(modes.map(pick))].join(', ');
    return [code(name), list(({ title }) => title), list(({ terminal }) => terminal)];
  });
  return table(['Name', 'The note says', 'Terminals'], rows);
}

/** Each page's path and its text as it should be. */
export function regenerated({ emulations, generalSchema, allowedValues }, read) {
  const settings = (title, schema) => {
    const rows = Object.entries(schema).map(([key, setting]) => [
      code(key),
      code(JSON.stringify(setting.default)),
      allowedValues(setting),
      `${setting.label}. ${setting.help}`,
    ]);
    return `### ${title}\n\n${table(['Key', 'Default', 'Allowed', 'Meaning'], rows)}`;
  };
  const sections = [
    settings('General', generalSchema(emulations)),
    ...emulations.map((each) => settings(code(`[${each.name}]`), each.settings)),
  ];
  return [
    ['docs/settings.md', fill(read('docs/settings.md'), 'settings', sections.join('\n\n'))],
    ['docs/trust.md', fill(read('docs/trust.md'), 'modes', modeTable(emulations))],
    ...emulations.map((emulation) => {
      const page = `docs/terminals/${emulation.name}.md`;
      const keys = table(
        ['Terminal key', 'PC key'],
        Object.entries(emulation.keyLegends).map(([legend, key]) => [legend, code(key)]),
      );
      return [page, fill(fill(read(page), 'commands', commandTables(emulation)), 'keys', keys)];
    }),
  ];
}
