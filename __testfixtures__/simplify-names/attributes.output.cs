using System;

class Tag : Attribute { }

class TagAttribute : Attribute { }

[Serializable, TagAttribute]
class Probe
{
    [Obsolete("old")]
    Type kind = typeof(ObsoleteAttribute);
}
