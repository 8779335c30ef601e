using System;

class Tag : Attribute { }

class TagAttribute : Attribute { }

[System.SerializableAttribute, TagAttribute]
class Probe
{
    [ObsoleteAttribute("old")]
    Type kind = typeof(ObsoleteAttribute);
}
