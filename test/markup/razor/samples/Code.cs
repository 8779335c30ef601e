using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace App;

public class Order { public string[] Lines { get; set; } public System.DayOfWeek Day { get; set; } }

[HtmlTargetElement("p", Attributes = Names.Day)]
public class DayTagHelper : TagHelper
{
    [HtmlAttributeName(Names.Day)] public System.DayOfWeek Day { get; set; }
    public int MaxCount { get; set; }
}

public class CartViewComponent : ViewComponent
{
    public string Invoke(int itemCount) => "";
}

static class Names { public const string Day = "on-day"; }
