// Reads one pattern a line, as JSON, and writes what recheck says of it, with the time that it took.
const readline = require("node:readline");
const { check } = require("recheck");

async function main() {
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const { source, flags, timeout } = JSON.parse(line);
    const started = process.hrtime.bigint();
    const result = await check(source, flags, { timeout });
    const milliseconds = Number(process.hrtime.bigint() - started) / 1e6;
    const parts = result.attack && [...result.attack.pumps.flatMap(({ prefix, pump }) => [prefix, pump]), result.attack.suffix];

    // A part may be half of a surrogate pair, which JSON text cannot carry to .NET.
    const codes = parts?.map((part) => part.split("").map((unit) => unit.charCodeAt(0)));
    console.log(JSON.stringify({ milliseconds, error: result.error?.kind, parts: codes }));
  }
}

main();
