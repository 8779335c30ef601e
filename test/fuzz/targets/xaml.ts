import assert from "node:assert/strict";
import { once } from "../../../src/collections";
import { elementsOf } from "../../../src/markup/xaml/document";
import { respellXaml } from "../../../src/rename/xaml/respell";
import { removePrefixes, unusedPrefixesOf } from "../../../src/markup/xaml/unused-prefixes";
import { XamlFile } from "../../../src/markup/xaml/xaml-file";
import { lookupFor, XamlLanguage } from "../../../src/markup/xaml/xaml-language";
import { applyEdits, decode, encode } from "../../../src/text";
import { AVALONIA, MAUI, VIEWS, WPF, xamlProject } from "../../markup/xaml/support";
import type { FuzzTarget } from "../target";

const PATH = "/App/Main.xaml";
const BODY = `<Window.Resources><Style TargetType="v:Badge" Selector="v|Badge > :is(v|Icon)[(v|Badge.Note)=1]"/></Window.Resources>
  <v:Badge x:Name="Badge" v:Badge.Note="a &amp; b" Tag="{Binding (v:Badge.Note), Source={x:Static v:Badge+Size.Large}, StringFormat='{}{0}'}">
    <v:Pair x:TypeArguments="v:Icon, x:Int32"/><k:Knob Name="Knob" Width="{v:Price v:Icon}"/> Some text, and more of it.
  </v:Badge><!-- A comment --><x:Code><![CDATA[Icon icon;]]></x:Code>`;
const PREFIXES = 'xmlns:v="clr-namespace:Shop.Views"\r\n xmlns:k="urn:kit" xmlns:u="clr-namespace:Unused"';

const sample = once(() => xamlProject({ "Views.cs": VIEWS, "Main.xaml": "<A/>" }).compilation);

export const xaml: FuzzTarget = {
  seeds: () => [
    ...[WPF, AVALONIA, MAUI].map((head) =>
      Buffer.from(`<Window x:Class="Shop.Main" ${head} ${PREFIXES}>${BODY}</Window>`),
    ),
    Buffer.from(`\ufeff<?xml version="1.0" encoding="utf-16"?><Window ${WPF} ${PREFIXES}>${BODY}</Window>`, "utf16le"),
    // Most of this one is a value, where a mutation leaves the XML whole.
    Buffer.from(
      `<A xmlns:v="using:Shop.Views" Path="${"{Binding (v:Badge.Note), Type={v:Price 'v:Icon'}, A=".repeat(8)}1${"}".repeat(8)}"/>`,
    ),
  ],
  dictionary: [
    ..."{ } {} ( ) [ ] , = ' \\ : | . + v: v| v:Badge &#58; &quot; $parent[ <v:Icon/> é 😀".split(" "),
    "\r",
    ' xmlns:v="a" ',
  ],
  check(input) {
    const { text, encoding } = decode(input);
    assert.ok(encode(text, encoding).equals(input), "the text does not print back");
    const language = new XamlLanguage(() => text);
    const file = language.open(PATH);
    const projection = language.project(PATH, sample());
    if (!(file instanceof XamlFile)) return assert.ok(projection.gaps.length > 0, "an error is no gap");
    for (const { prefix, local, start, endTagName = start } of elementsOf(file.root)) {
      for (const at of [start, endTagName])
        assert.ok(
          text.startsWith(local, text[at + prefix.length] === ":" ? at + prefix.length + 1 : at),
          "a name is elsewhere",
        );
    }

    const namesOf = ({ names }: XamlFile) => names.map(({ parts }) => parts.map((part) => part.name).join());
    const cleaned = new XamlFile(PATH, applyEdits(text, removePrefixes(text, unusedPrefixesOf(file.root))));
    assert.deepEqual(namesOf(cleaned), namesOf(file), "removing prefixes loses a name");

    const ofClass = (namespace: string, name: string) => ({ namespace: name === "Badge" ? "Parts" : namespace, name });
    const names = {
      ofClass,
      ofType: (type) => ofClass(type.namespace, type.name),
      ofNamespace: String,
      ofDefinition: String,
    };
    const moved = new XamlFile(PATH, applyEdits(text, respellXaml(file, [lookupFor(file, sample())], names)));
    assert.equal(elementsOf(moved.root).length, elementsOf(file.root).length, "a rename loses an element");
  },
};
