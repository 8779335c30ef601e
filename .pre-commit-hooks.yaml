- id: sharpshift
  name: sharpshift
  description: Put C# using directives and namespaces in the repository's style, where no name changes its meaning
  language: node
  entry: sharpshift --write
  # The type `c#` may take in scripts, which are not sources of a project.
  files: (?i)\.cs$
  # One process indexes the projects once, and uses every core by itself.
  require_serial: true

- id: sharpshift-check
  name: sharpshift (check only)
  description: Fail if C# using directives or namespaces are not in the repository's style
  language: node
  entry: sharpshift --check
  files: (?i)\.cs$
  require_serial: true
