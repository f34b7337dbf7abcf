namespace Worbel.ArcProAddIn;

/// <summary>The pane that Config.daml names.</summary>
internal sealed class WordMapPane() : WordMapViewModel(new WindowsDesktop());
