import { ARGUMENT_LISTS, CALL_FORMS } from "./extension-uses";
import { IMPLICIT_CALLS } from "./implicit-calls";
import { PRIORITY, RECEIVERS, type Receiver } from "./receivers";
import { type Contribution, type Scene, within } from "./scene";

const METHOD_NAMES = ["Go", "Go", "Go", "Go", "Own", "Own", "Contains", "ToList", "Reverse", "Equals", "Select"];

/** Extensions of one name in several namespaces, for receivers and arguments that may or may not fit. */
export function extensionTheme(scene: Scene): Contribution {
  const receivers = scene.some(RECEIVERS, scene.pick([1, 1, 1, 2]));
  const name = scene.pick(METHOD_NAMES);
  const lists = scene.chance(35) ? [ARGUMENT_LISTS[0]] : scene.some(ARGUMENT_LISTS, scene.between(1, 2));
  const declare = (): Extension => ({
    name,
    returns: scene.pick(["int", "int", "string"]),
    parameters: scene.pick(scene.pick(lists).parameters),
  });
  const call = () => `${name}(${scene.pick(scene.pick(lists).arguments)})`;
  return contribution(scene, receivers, declare, () =>
    scene.pick(CALL_FORMS).replaceAll("$CALL", call).replaceAll("$NAME", name),
  );
}

/** Extensions that the compiler calls although the text never names them, and C# 14's other extension members. */
export function implicitCallTheme(scene: Scene): Contribution {
  const { declarations, uses, receivers: fitting, isPreview = false } = scene.pick(IMPLICIT_CALLS);
  scene.isPreview ||= isPreview || scene.chance(10);
  const receivers = scene.some(
    fitting ?? RECEIVERS.filter((receiver) => receiver.type.includes("Z.") || scene.chance(30)),
    scene.between(1, 2),
  );
  return contribution(
    scene,
    receivers,
    () => scene.pick(declarations),
    () => scene.pick(uses),
  );
}

/** A method, or the text of a member of an extension block, in which $R is the receiver's type. */
export type Extension = { name: string; returns: string; parameters: string } | string;

function contribution(scene: Scene, receivers: Receiver[], declare: () => Extension, use: () => string): Contribution {
  const classes = scene.rivalNamespaces(scene.between(2, 5)).map((namespace) => {
    const name = `E${scene.unique()}`;
    const member = extensionText(scene, scene.pick(scene.pick(receivers).extendedAs), declare());
    return {
      namespace,
      name,
      text: `${scene.chance(88) ? "public" : "internal"} static class ${name} { ${member} }`,
    };
  });
  const statement = () => {
    const receiver = scene.pick(receivers);
    return use()
      .replaceAll("$E", () => scene.pick(receiver.values))
      .replaceAll("$R", receiver.type);
  };
  const imported = scene.pick(classes);
  const supporting = receivers.flatMap(({ declaredBy }) => (declaredBy ? [scene.pick(declaredBy)] : []));
  return {
    declarations: [...classes, ...supporting.map((text) => ({ namespace: "Y", text }))],
    directives: scene.chance(25) ? [`using static ${scene.spelling(within(imported.namespace, imported.name))};`] : [],
    members: [],
    statements: scene.repeat(6, statement),
    aims: ["remove-unused-usings"],
  };
}

function extensionText(scene: Scene, extendedAs: string, extension: Extension): string {
  const [type, constraint] = extendedAs.split(" where ");
  const where = constraint ? ` where ${constraint}` : "";
  const receiverParameters = /\bT\b/.test(type) ? ["T"] : [];
  const brackets = (names: string[]) => (names.length > 0 ? `<${names.join(", ")}>` : "");
  const block = (member: string) => `extension${brackets(receiverParameters)}(${type} r)${where} { ${member} }`;
  const withReceiver = (text: string) => text.replaceAll("$R", type.replace(/^(ref|in) /, ""));
  if (typeof extension === "string") return block(withReceiver(extension));
  const { name, parameters } = extension;
  const returns = withReceiver(extension.returns);
  const own = /\bV\b/.test(parameters + returns) ? ["V"] : [];
  const access = scene.chance(92) ? "public" : scene.pick(["internal", "private"]);
  const head = scene.chance(6) ? `[${PRIORITY}(${scene.pick([1, -1])})] ${access}` : access;
  if (scene.chance(20)) return block(`${head} ${returns} ${name}${brackets(own)}(${parameters}) => throw null;`);
  const list = [`this ${type} r`, parameters].filter(Boolean).join(", ");
  return `${head} static ${returns} ${name}${brackets([...receiverParameters, ...own])}(${list})${where} => throw null;`;
}
