using System.Buffers.Binary;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>Everything that Config.daml and the pane's XAML name by text is there.</summary>
internal sealed class ConfigTests
{
    // Those of Esri's ids that are used, each as its DAML for Pro 3.3 declares it.
    private static readonly string[] EsriIds =
    [
        "esri_core_projectDockPane", "esri_mapping", "esri_mapping_layerContextMenu", "esri_mapping_selectedLayerSymbologyButton",
        "esri_mapping_unregisteredLayerContextMenu",
    ];

    private static readonly Assembly AddIn = typeof(WordMapViewModel).Assembly;

    public static XDocument Daml => XDocument.Load(Path.Combine(Needs.RepositoryRoot, "Config.daml"));

    public static string Sources => Path.Combine(Needs.RepositoryRoot, "src", "Worbel.ArcProAddIn");

    /// <summary>The build that has the WPF parts. It can be read here, but not loaded.</summary>
    public static string WindowsBuild =>
        Path.Combine(Sources, "bin", AddIn.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration, "net8.0-windows");

    [Test]
    public void Every_id_is_declared_once_here_or_by_Esri()
    {
        string[] ids = Attributes("id");
        Assert.That(ids, Is.Unique.And.Contain(WordMapViewModel.PaneId));
        Assert.That(Attributes("refID", "condition", "placeWith", "dockWith").Except(ids), Is.EquivalentTo(EsriIds));
    }

    [Test]
    public void The_assembly_and_its_version_are_the_add_ins()
    {
        Assert.That(Attributes("defaultAssembly").Single(), Is.EqualTo(AddIn.GetName().Name + ".dll"));
        Assert.That(Attributes("version").Single(), Is.EqualTo(AddIn.GetName().Version!.ToString(3)));
        Assert.That(Attributes("autoLoad").Single(), Is.EqualTo("true"), "The toolbox needs the engine to be unpacked.");
    }

    [TestCase("insertModule", "Module")]
    [TestCase("button", "Button")]
    [TestCase("dockPane", "DockPane")]
    [TestCase("content", "UserControl")]
    public void Every_class_has_the_right_base_and_a_constructor_without_parameters(string element, string expectedBase)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(WindowsBuild, "Worbel.ArcProAddIn.dll")));
        var reader = file.GetMetadataReader();
        string name = Daml.Descendants().Where(found => found.Name.LocalName == element).Attributes("className").Single().Value;
        var type = reader.TypeDefinitions.Select(reader.GetTypeDefinition).Single(found =>
            reader.GetString(found.Name) == name && reader.GetString(found.Namespace) == Attributes("defaultNamespace").Single());
        var constructors = type.GetMethods().Select(reader.GetMethodDefinition).Where(method => reader.GetString(method.Name) == ".ctor");
        Assert.That(constructors.Select(method => method.GetParameters().Count), Has.Member(0));
        while (type.BaseType.Kind == HandleKind.TypeDefinition)
        {
            type = reader.GetTypeDefinition((TypeDefinitionHandle)type.BaseType);
        }

        Assert.That(reader.GetString(reader.GetTypeReference((TypeReferenceHandle)type.BaseType).Name), Is.EqualTo(expectedBase));
    }

    [TestCase("smallImage", 16)]
    [TestCase("largeImage", 32)]
    [TestCase("Image", 32)]
    public void Every_image_has_a_light_and_a_dark_form_of_the_right_size(string use, int size)
    {
        string path = Attributes(use).Concat(Daml.Descendants().Where(found => found.Name.LocalName == use).Select(found => found.Value))
            .Single();
        byte[][] forms =
            [.. new[] { path, "Dark" + path }.Select(name => File.ReadAllBytes(Path.Combine(Sources, name.Replace('\\', '/'))))];
        Assert.That(forms[0], Is.Not.EqualTo(forms[1]));
        Assert.That(
            forms.Select(png => (BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20)))),
            Has.All.EqualTo((size, size)));
    }

    [Test]
    public void Every_binding_in_the_view_names_a_property()
    {
        var view = XDocument.Load(Path.Combine(Sources, "Wpf", "WordMapView.xaml"));
        var bindings = view.Descendants().Attributes()
            .Select(attribute => (attribute, Regex.Match(attribute.Value, @"^\{Binding ([\w.]+)")))
            .Where(found => found.Item2.Success).ToList();
        Assert.That(bindings, Has.Count.GreaterThan(30));
        foreach (var (attribute, match) in bindings)
        {
            var template = attribute.Parent!.Ancestors().FirstOrDefault(element => element.Name.LocalName == "DataTemplate");
            var context = template is null ? typeof(WordMapViewModel) : template.FirstAttribute?.Value switch
            {
                "Picker" => typeof(Picker<string>),
                "Cure" => typeof(CureButton),
                "Group" => typeof(OptionGroup),
                "Option" => typeof(OptionRow),
                _ => typeof(Entry<string>),
            };
            var reached = match.Groups[1].Value.Split('.').Aggregate((Type?)context, (type, name) => type?.GetProperty(name)?.PropertyType);
            Assert.That(reached, Is.Not.Null, attribute.ToString());
        }
    }

    private static string[] Attributes(params string[] names) =>
        [.. Daml.Descendants().Attributes().Where(attribute => names.Contains(attribute.Name.LocalName))
            .Select(attribute => attribute.Value)];
}
