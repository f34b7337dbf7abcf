using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Worbel.Benchmarks;

switch (args)
{
    case ["jobs", var program, var data, .. var only]:
        WholeJobs.Run(Path.GetFullPath(program), Path.GetFullPath(data), only);
        return 0;
    case ["judge", var program, var data]:
        LayoutJobs.Judge(Path.GetFullPath(program), Path.GetFullPath(data));
        return 0;
    case ["layouts", var program, var otherProgram, var data]:
        LayoutJobs.Time(Path.GetFullPath(program), Path.GetFullPath(otherProgram), Path.GetFullPath(data));
        return 0;
    case ["large", var program, var otherProgram, var data]:
        LargeJobs.Run(Path.GetFullPath(program), Path.GetFullPath(otherProgram), Path.GetFullPath(data));
        return 0;
    case ["options", var program, var data, .. var only]:
        OptionCosts.Run(Path.GetFullPath(program), Path.GetFullPath(data), only);
        return 0;
    case ["redraws", var program, var data, .. var formats] when formats.Length > 0:
        Redraws.Run(Path.GetFullPath(program), Path.GetFullPath(data), formats);
        return 0;
    case ["pan", var page]:
        PanCosts.Run(Path.GetFullPath(page));
        return 0;
    case ["where"]:
        SelectionCosts.Run();
        return 0;
    case ["paper", var folder]:
        PaperExperiments.Run(folder);
        return 0;
    case ["loops"]:
        BenchmarkRunner.Run<InnerLoops>(DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
        return 0;
    default:
        Console.Error.WriteLine(
            "Give one of: jobs WORBEL DATA_FOLDER [PART_OF_A_NAME ...] | judge WORBEL DATA_FOLDER | "
            + "options WORBEL DATA_FOLDER [PART_OF_A_NAME ...] | large WORBEL OTHER_WORBEL DATA_FOLDER | "
            + "layouts WORBEL OTHER_WORBEL DATA_FOLDER | redraws WORBEL DATA_FOLDER FORMAT ... | "
            + "pan PAGE.html | where | paper PLOT_FOLDER | loops");
        return 2;
}
