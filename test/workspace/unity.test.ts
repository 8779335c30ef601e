import path from "node:path";
import { Checkout, items, project, type Tree } from "./checkout";

function game(tree: Tree, version = "2022.3.20f1") {
  const checkout = new Checkout({ "ProjectSettings/ProjectVersion.txt": `m_EditorVersion: ${version}\n`, ...tree });
  const buildsOf = (file: string, properties = {}) =>
    checkout.workspace({ environment: { HOME: checkout.at("home") }, properties }).compilationsFor(file);
  const seenBy = (file: string) =>
    buildsOf(file).map(({ assemblyName, configuration, projects }) =>
      [`${assemblyName} ${configuration}:`, ...projects.map(({ inputs }) => inputs.assemblyName)].join(" "),
    );
  return { checkout, buildsOf, seenBy };
}

const definition = (name: string, more = {}) => JSON.stringify({ name, ...more });

test.each([
  ["2019.4.40f1", "", 7.3],
  ["2020.3.1f1", "", 8],
  ["2021.3.0f1", "-langversion:10", 9],
  ["6000.0.23f1", "", 9],
  ["6000.0.23f1", "-define:A -langversion:preview", 10],
])("Unity %s with the options %j compiles C# %s", (version, options, expected) => {
  const [inputs] = game({ "Assets/A.cs": "", "Assets/csc.rsp": options }, version).buildsOf("Assets/A.cs");
  expect(inputs.languageVersion).toBe(expected);
  expect(inputs.defines).toEqual(expect.arrayContaining(["UNITY_EDITOR", "UNITY_2019_4_OR_NEWER"]));
});

test("the special folders make the predefined assemblies, which see the earlier ones", () => {
  const { seenBy } = game({
    "Assets/A.cs": "",
    "Assets/Plugins/P.cs": "",
    "Assets/Tools/Editor/E.cs": "",
    "Assets/Lib/Lib.asmdef": definition("Lib"),
    "Assets/Lib/Editor/L.cs": "",
    "Assets/Own/Own.asmdef": definition("Own", { autoReferenced: false }),
    "Assets/Own/O.cs": "",
  });
  expect(seenBy("Assets/Plugins/P.cs")[0]).toBe("Assembly-CSharp-firstpass Editor: Lib");
  expect(seenBy("Assets/A.cs")[1]).toBe("Assembly-CSharp Player: Lib Assembly-CSharp-firstpass");
  expect(seenBy("Assets/Tools/Editor/E.cs")).toEqual([
    "Assembly-CSharp-Editor Editor: Lib Assembly-CSharp-firstpass Assembly-CSharp",
  ]);
  expect(seenBy("Assets/Lib/Editor/L.cs")).toEqual(["Lib Editor:", "Lib Player:"]);
});

test("a definition sees what it names, by name or GUID, in the builds that have it; an .asmref joins one", () => {
  const { seenBy } = game({
    "Assets/Top/Top.asmdef": definition("Top", { references: ["GUID:ab12", "Phone"] }),
    "Assets/Top/T.cs": "",
    "Assets/Mid/Mid.asmdef": definition("Mid", { references: ["Low"] }),
    "Assets/Mid/Mid.asmdef.meta": "fileFormatVersion: 2\nguid: ab12\n",
    "Assets/More/More.asmref": JSON.stringify({ reference: "Mid" }),
    "Assets/More/M.cs": "",
    "Assets/Phone/Phone.asmdef": definition("Phone", { includePlatforms: ["Android"] }),
    "Assets/Phone/P.cs": "",
    "Packages/low/Low.asmdef": definition("Low"),
    "Packages/low/L.cs": "",
  });
  expect(seenBy("Assets/Top/T.cs")).toEqual(["Top Editor: Mid", "Top Player: Mid Phone", "Top Bare player: Mid"]);
  expect(seenBy("Assets/More/M.cs")[0]).toBe("Mid Editor: Low");
});

test("an engine or packages that are not there are gaps, which installing and opening the editor settle", () => {
  const manifest = JSON.stringify({ dependencies: { "com.unity.modules.ai": "1.0.0", "com.unity.ugui": "1.0.0" } });
  const { checkout, buildsOf } = game({ "Assets/A.cs": "", "Packages/manifest.json": manifest });
  expect(buildsOf("Assets/A.cs")[0].gaps.map(({ message }) => message)).toEqual([
    "the Unity packages are not downloaded (com.unity.ugui)",
    "the reference UnityEngine is missing, as Unity 2022.3.20f1 is not found",
  ]);
  checkout.write({
    "Library/PackageCache/com.unity.ugui@1.0.0/package.json": JSON.stringify({ name: "com.unity.ugui" }),
    "elsewhere/Data/Managed/UnityEngine/UnityEngine.dll": "",
  });
  expect(buildsOf("Assets/A.cs", { UnityEditorPath: checkout.at("elsewhere") })[0].gaps).toEqual([]);
  const modules = "home/Unity/Hub/Editor/2022.3.20f1/Editor/Data/Managed/UnityEngine";
  checkout.write({ [`${modules}/UnityEngine.dll`]: "", [`${modules}/UnityEditor.CoreModule.dll`]: "" });
  expect(
    buildsOf("Assets/A.cs").map(({ gaps, assemblies }) => [gaps, assemblies.map((one) => path.basename(one.path))]),
  ).toEqual([
    [[], ["UnityEditor.CoreModule.dll", "UnityEngine.dll"]],
    [[], ["UnityEngine.dll"]],
  ]);
});

test("samples, packages outside a project, and scripts that a .NET project links are all Unity's code", () => {
  const { buildsOf } = game({
    "Assets/Samples~/S.cs": "",
    "Assets/Shared/A.cs": "",
    "Server/Server.csproj": project(items(`<Compile Include="../Assets/Shared/*.cs" />`)),
    "upm/Runtime/Pack.asmdef": definition("Pack", { references: ["Unity.Burst"] }),
    "upm/Runtime/P.cs": "",
    "store/Scripts/S.cs": "",
    "store/Scripts/S.cs.meta": "",
  });
  const versionsOf = (file: string) => buildsOf(file).map((inputs) => inputs.languageVersion);
  expect(["Assets/Samples~/S.cs", "upm/Runtime/P.cs", "Assets/Shared/A.cs"].map(versionsOf)).toEqual([
    [9, 9],
    [9, 9],
    [14, 14, 9, 9],
  ]);
  expect(versionsOf("store/Scripts/S.cs")).toEqual([9, 9]);
  expect(buildsOf("upm/Runtime/P.cs")[0].gaps.at(-1)?.message).toBe("the reference Unity.Burst is missing");
});

test("a version or a definition that cannot be read is reported", () => {
  expect(() => game({ "Assets/A.cs": "" }, "soon").buildsOf("Assets/A.cs")).toThrow(/ProjectVersion.txt: there is no/);
  const [{ gaps }] = game({ "Assets/A.cs": "", "Assets/A.asmdef": "{" }).buildsOf("Assets/A.cs");
  expect(gaps[0]).toMatchObject({ code: "unreadable", path: expect.stringContaining("A.asmdef") });
});
