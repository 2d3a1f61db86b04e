// Fails if the page's files use anything that the oldest supported browsers lack, by MDN's data.
// It goes by names alone, so it passes a name that some older interface, or our own code, also has.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";

const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

const OLDEST = { safari: 16.4, safari_ios: 16.4, chrome: 111, firefox: 121 };
/** The code tests for these before it uses them, or loses nothing without them. */
const OPTIONAL = [
  "VideoEncoder",
  "VideoFrame",
  "configure",
  "copyTo",
  "encodeQueueSize",
  "imageSmoothingQuality",
  "requestFullscreen",
  "exitFullscreen",
  "fullscreenElement",
  "cursor",
  "accent-color",
];

/** @param {any} feature @param {string} [prefix] One that will do. @returns {string[]} The browsers that lack it. */
function lacking(feature, prefix) {
  // An early, partial form of a prefixed property, such as SVG's `mask`, is another thing.
  const strict = JSON.stringify(feature.__compat?.support.chrome ?? "").includes('"prefix"');
  /** @param {any} entry @param {number} oldest */
  const serves = (entry, oldest) =>
    Number.parseFloat(String(entry.version_added).replace("≤", "")) <= oldest &&
    !(
      entry.flags ||
      (entry.partial_implementation && entry.version_removed && strict) ||
      entry.alternative_name ||
      (entry.prefix && entry.prefix !== prefix)
    ) &&
    !(Number.parseFloat(entry.version_removed) <= oldest);
  return Object.entries(OLDEST)
    .filter(([browser, oldest]) => {
      const entries = [feature.__compat?.support[browser] ?? []].flat();
      return entries.length && !entries.some((entry) => serves(entry, oldest));
    })
    .map(([browser]) => browser);
}

/** Every feature by its name: `Thing`, `Thing.static` or `.member`. @type {Map<string, any[]>} */
const features = new Map();
/** @param {string} name @param {any} feature */
const list = (name, feature) => features.set(name, [...(features.get(name) ?? []), feature]);
for (const [owner, members] of Object.entries({ ...data.api, ...data.javascript.builtins })) {
  list(owner, members);
  for (const [member, feature] of Object.entries(members)) {
    list(`${owner}.${member.replace(/_static$/, "")}`, feature);
    if (!member.endsWith("_static")) list(`.${member}`, feature);
  }
}

/** @param {string} code @param {string} own All of our code. @returns {string[]} */
export function scriptFaults(code, own = code) {
  const bare = code.replace(/\/\*.*?\*\/|\/\/.*?$|"[^"\n]*"/gms, "");
  const patterns = [/\b[A-Z]\w+\.\w+/g, /(?<=new )[A-Z]\w+/g, /(?<!\.\.|\b[A-Z]\w+)\.[a-z]\w+/g];
  const names = new Set(patterns.flatMap((pattern) => bare.match(pattern) ?? []));
  /** @param {string} name */
  const ours = (name) =>
    new RegExp(
      `(?<![.\\w])${name.replace(/^\./, "")}\\b(\\??:| =| \\{|,| \\}|\\]|$|\\(.*\\) \\{)`,
      "m",
    ).test(own);
  return [...names].filter(
    (name) =>
      features.get(name)?.every((feature) => lacking(feature).length) &&
      !name.split(".").some((part) => OPTIONAL.includes(part)) &&
      !ours(name),
  );
}

/** @param {string} code @returns {string[]} */
export function styleFaults(code) {
  const bare = code.replace(/\/\*.*?\*\/|url\('.*?'\)/gs, "");
  const { properties, selectors, types } = data.css;
  /** @type {[RegExp, (name: string) => any][]} */
  const kinds = [
    [/(?<=[{;]\s*)[a-z][\w-]*(?=: )/g, (name) => properties[name]],
    [/(?<=:)[a-z][\w-]*/g, (name) => selectors[name]],
    [/(?<=@)[\w-]+/g, (name) => data.css["at-rules"][name]],
    [/(?<=[ (])[\w-]+(?=\()/g, (name) => types[name] ?? types.color[name]],
    [/&/g, () => selectors.nesting],
  ];
  return kinds.flatMap(([pattern, find]) =>
    [...new Set(bare.match(pattern))].filter((name) => {
      const prefix = bare.includes(`-webkit-${name}:`) ? "-webkit-" : undefined;
      return !OPTIONAL.includes(name) && lacking(find(name) ?? {}, prefix).length;
    }),
  );
}

const samples = [
  ...scriptFaults("AbortSignal.any([]); it.checkVisibility();"),
  ...styleFaults("a { mask: none; }"),
];
if (samples.length !== 3) throw new Error(`The check misses a known fault: it found ${samples}.`);

const files = readdirSync("assets", { recursive: true, encoding: "utf8" })
  .filter((name) => /\.(js|css)$/.test(name))
  .map((name) => ({ name, code: readFileSync(`assets/${name}`, "utf8") }));
const own = files.flatMap(({ name, code }) => (name.endsWith(".js") ? code : [])).join("\n");
for (const { name, code } of files) {
  for (const fault of name.endsWith(".js") ? scriptFaults(code, own) : styleFaults(code)) {
    console.error(`assets/${name}: ${fault} is too new for ${JSON.stringify(OLDEST)}`);
    process.exitCode = 1;
  }
}
