import { CONDITIONAL_METHOD, METHOD_TEMPLATES } from "./methods.mjs";

const TOPICS = ["Pending", "Recent", "Overdue", "Draft", "Regional", "Monthly", "Shared", "Legacy", "Urgent"];
const SERVICE_USINGS = [
  "",
  ".Collections.Generic",
  ".Globalization",
  ".IO",
  ".Linq",
  ".Text",
  ".Threading",
  ".Threading.Tasks",
].map((suffix) => `System${suffix}`);
const HEADER = "// Copyright (c) Contoso. All rights reserved.\n// Licensed under the MIT licence.\n\n";

/** The files of one feature by their path in its folder: a model, a repository, extensions and two services. */
export function featureFiles(feature, other, random) {
  const { Entity, namespace } = feature;
  const methodCount = () => 2 + random.below(random.chance(0.15) ? 70 : 22);
  const service = (className) => serviceFile(className, feature, other, methodCount(), random);
  return {
    [`${Entity}.cs`]: sourceFile(namespace, ["System", "System.Collections.Generic"], model(Entity)),
    [`I${Entity}Repository.cs`]: sourceFile(
      namespace,
      ["System", "System.Threading", "System.Threading.Tasks"],
      repository(Entity),
    ),
    [`${Entity}Extensions.cs`]: sourceFile(
      namespace,
      ["System.Collections.Generic", "System.Linq"],
      extensions(Entity),
    ),
    [`Services/${Entity}Service.cs`]: service(`${Entity}Service`),
    [`Services/${Entity}Worker.cs`]: service(`${Entity}Worker`),
  };
}

/** A service sees its model through the enclosing namespace, and `other` through a directive. */
export function serviceFile(className, { Entity, namespace }, other, methodCount, random, moreUsings = []) {
  const methods = Array.from({ length: methodCount }, (_, index) =>
    random.pick(METHOD_TEMPLATES)({
      Entity,
      Other: other.Entity,
      name: `${random.pick(TOPICS)}${index}`,
      number: 10 + random.below(990),
    }),
  );
  if (random.chance(0.1)) methods.push(CONDITIONAL_METHOD);
  const body = `/// <summary>Works on the items of an <see cref="I${Entity}Repository"/>.</summary>
public sealed class ${className}
{
    private readonly I${Entity}Repository _repository;
    private readonly Dictionary<Guid, ${Entity}> _cache = new();
    private readonly List<string> _warnings = [];

    public ${className}(I${Entity}Repository repository)
    {
        _repository = repository ?? throw new ArgumentNullException(nameof(repository));
    }
${indent(methods.join("\n"))}
}`;
  const imported = other.namespace === namespace ? [] : [other.namespace];
  return sourceFile(`${namespace}.Services`, [...SERVICE_USINGS, ...imported, ...moreUsings], body);
}

/** In the style that the migration starts from: a block namespace with the directives inside. */
export function sourceFile(namespace, usings, body) {
  const directives = usings.map((name) => (name.startsWith("#") ? `${name}\n` : `using ${name};\n`)).join("");
  return `${HEADER}namespace ${namespace}\n{\n${indent(directives ? `${directives}\n${body}` : body)}\n}\n`;
}

function indent(text) {
  return text.replace(/^(?=[^#\n])/gm, "    ");
}

function model(Entity) {
  const properties = ["Guid Id", "decimal Amount", `${Entity}State State`, "DateTimeOffset UpdatedAt"].map(
    (property) =>
      `    /// <summary>Gets or sets the ${property.split(" ")[1]}.</summary>\n    public ${property} { get; set; }\n`,
  );
  return `public enum ${Entity}State
{
    Draft,
    Active,
    Failed,
    Archived,
}

[Serializable]
public class ${Entity} : IEquatable<${Entity}>
{
${properties.join("\n")}
    public string Name { get; init; } = string.Empty;

    public IList<string> Tags { get; } = new List<string>();

    public bool Equals(${Entity}? other) => other is not null && Id == other.Id;

    public override bool Equals(object? obj) => Equals(obj as ${Entity});

    public override int GetHashCode() => HashCode.Combine(Id);
}`;
}

function repository(Entity) {
  return `public interface I${Entity}Repository : IDisposable
{
    /// <returns>The item, or <see langword="null"/>.</returns>
    Task<${Entity}?> FindAsync(Guid id, CancellationToken cancellationToken);

    Task SaveAsync(${Entity} item, CancellationToken cancellationToken);
}`;
}

/** `WhereActive` is in an enclosing namespace and in an import alike, so a move has to be proved by argument types. */
function extensions(Entity) {
  return `public static class ${Entity}Extensions
{
    public static IEnumerable<${Entity}> WhereActive(this IEnumerable<${Entity}> items)
    {
        return items.Where(item => item.State == ${Entity}State.Active);
    }

    public static string ToQuery(this ${Entity} item) => $@"SELECT *
FROM ${Entity}
WHERE Id = '{item.Id}'";
}`;
}
