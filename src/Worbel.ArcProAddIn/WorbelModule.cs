using ArcGIS.Desktop.Framework.Contracts;

namespace Worbel.ArcProAddIn;

/// <summary>The module that Config.daml must name. All state lives in the pane.</summary>
internal sealed class WorbelModule : Module;
