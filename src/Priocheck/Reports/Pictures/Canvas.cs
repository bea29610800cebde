using System.Globalization;
using System.Xml.Linq;

namespace Priocheck.Reports.Pictures;

/// <summary>SVG shapes. Their looks come from the classes in picture.css.</summary>
internal sealed class Canvas
{
    /// <summary>The width of a character at the 12 px of picture.css. Common fixed-width fonts stay below it.</summary>
    public const double Letter = 7.3;

    public static XNamespace Svg { get; } = "http://www.w3.org/2000/svg";

    public List<XElement> Shapes { get; } = [];

    public static string Number(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    public XElement Box(string style, double x, double y, double width, double height) =>
        Add("rect", style, ("x", x), ("y", y), ("width", width), ("height", height));

    public void Line(string style, double x1, double y1, double x2, double y2) =>
        Add("line", style, ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2));

    /// <summary>A triangle that points up at the place.</summary>
    public void Pointer(double x, double y) =>
        Add("path", "pointer").SetAttributeValue("d", $"M{Number(x)} {Number(y)}l6 9h-12z");

    public void Text(string style, double x, double y, string text) =>
        Add("text", style, ("x", x), ("y", y)).Add(Markup.Legal(text));

    private XElement Add(string name, string style, params (string Name, double Value)[] measures)
    {
        var look = style.Length == 0 ? null : new XAttribute("class", style);
        var attributes = measures.Select(measure => new XAttribute(measure.Name, Number(measure.Value)));
        var shape = new XElement(Svg + name, look, attributes);
        Shapes.Add(shape);
        return shape;
    }
}
