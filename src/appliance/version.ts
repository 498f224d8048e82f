// Which release this is.

export function version(): string {
  const { createRequire } = process.getBuiltinModule('node:module');
  return (createRequire(import.meta.url)('#package') as { version: string }).version;
}
