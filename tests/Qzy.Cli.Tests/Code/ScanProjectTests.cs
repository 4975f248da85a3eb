using static Qzy.Cli.Tests.Code.Repository;

namespace Qzy.Cli.Tests.Code;

/// <summary>A scan reads a project as a build does.</summary>
public sealed class ScanProjectTests : IDisposable
{
    private readonly Repository code = new();

    [Fact]
    public void The_samples_have_the_warnings_that_a_build_gives()
    {
        var run = Run.Qzy("scan", Checkout.PathOf("samples"));

        Assert.Equal((1, Checkout.Read("samples/warnings.txt")), (run.ExitCode, run.Output));
    }

    [Fact]
    public void Compile_items_say_which_files_count()
    {
        code.With("App/App.csproj", Project(items: """<Compile Remove="Old/**" /><Compile Include="..\Shared\*.cs" />"""))
            .With("App/In.cs", Typo("In")).With("App/Old/Out.cs", Typo("Out")).With("App/obj/Made.cs", Typo("Made"))
            .With("App/Form.Designer.cs", Typo("Form")).With("Shared/Linked.cs", Typo("Linked"));

        Assert.Equal(["App/In.cs:1 warning QZY1004", "Shared/Linked.cs:1 warning QZY1004"], code.Findings());
    }

    [Fact]
    public void Usings_constants_and_project_references_are_followed()
    {
        const string Items = """<Using Include="System.Text.RegularExpressions" /><ProjectReference Include="../Mid/Mid.csproj" />""";
        const string Friend = """<InternalsVisibleTo Include="App" />""";
        code.With("Lib/Lib.csproj", Project("<TargetFramework>netstandard2.0</TargetFramework>", Friend))
            .With("Lib/Names.cs", """static class Names { internal const string Admin = "admin"; }""")
            .With("Mid/Mid.csproj", Project(items: """<ProjectReference Include="..\lib\LIB.csproj" />"""))
            .With("App/App.csproj", Project("<ImplicitUsings>enable</ImplicitUsings><DefineConstants>FAST</DefineConstants>", Items))
            .With("App/A.cs", """
                class A
                {
                    int M(string s) => s.StartsWith("x", StringComparison.Ordinal) && s == Names.Admin ? 1 : 0;
                #if FAST && NET8_0_OR_GREATER && !NETFRAMEWORK
                    Regex One = new("[A-z]");
                #else
                    Regex Other = new("[A-z]");
                #endif
                }
                """);

        Assert.Equal(["App/A.cs:3 warning QZY0001", "App/A.cs:5 warning QZY1004"], code.Findings());
    }

    [Theory]
    [InlineData("net48", "NETFRAMEWORK && NET48 && NET472_OR_GREATER && !NET && !NET481_OR_GREATER")]
    [InlineData("netstandard2.0", "NETSTANDARD && NETSTANDARD2_0 && NETSTANDARD1_6_OR_GREATER && !NETSTANDARD2_1_OR_GREATER")]
    [InlineData("net8.0-windows", "NET && NET8_0 && NETCOREAPP3_1_OR_GREATER && WINDOWS && WINDOWS7_0_OR_GREATER && !NET9_0_OR_GREATER")]
    public void Each_framework_has_its_symbols_and_a_shared_finding_is_given_once(string framework, string condition)
    {
        code.With("A.csproj", Project($"<TargetFrameworks>net10.0;{framework}</TargetFrameworks>"))
            .With("A.cs", $"#if {condition}\n{Typo("A")}\n#endif").With("B.cs", Typo("B"));

        Assert.Equal(["A.cs:2 warning QZY1004", "B.cs:1 warning QZY1004"], code.Findings());
    }

    [Theory]
    [InlineData("net10.0", 1)]
    [InlineData("net48", 0)]
    public void A_proof_must_hold_on_the_framework_of_the_project_and_not_on_that_which_stands_in(string framework, int findings)
    {
        code.With("A.csproj", Project($"<TargetFramework>{framework}</TargetFramework>"))
            .With("A.cs", Using + """class A { int M(string s) { if (s == "§" && Regex.IsMatch(s, @"\p{So}")) return 1; return 0; } }""");

        Assert.Equal(findings, code.Findings().Length);
    }

    [Fact]
    public void A_project_with_no_framework_is_named_and_the_others_are_scanned()
    {
        code.With("A/A.csproj", """<Project Sdk="Microsoft.NET.Sdk" />""")
            .With("B/B.csproj", Project("<TargetFramework>net10.0</TargetFramework>"))
            .With("B/B.cs", Typo("B"));

        var scan = code.Scan();

        Assert.Contains("A.csproj: not scanned: it names no valid target framework", scan.Error, StringComparison.Ordinal);
        Assert.Contains("B.cs(1,", scan.Output, StringComparison.Ordinal);
    }

    /// <summary>Since C# 14, <c>field</c> in an accessor is the property's own, and no longer the constant.</summary>
    [Theory]
    [InlineData("13", 1)]
    [InlineData("14", 0)]
    [InlineData("99", 0)]
    public void The_language_version_counts(string version, int findings)
    {
        code.With("A.csproj", Project($"<LangVersion>{version}</LangVersion>"))
            .With("A.cs", Using + """class A { const string field = "[A-z]"; string P => Regex.Replace("a", field, ""); }""");

        Assert.Equal(findings, code.Findings().Length);
    }

    [Fact]
    public void Severities_and_suppressions_are_those_of_a_build()
    {
        const string Suppress = """[System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "QZY1004")] class""";
        code.With(".editorconfig", """
                root = true
                [App/Loud.cs]
                dotnet_diagnostic.QZY1004.severity = error
                [App/Soft.cs]
                dotnet_analyzer_diagnostic.category-Usage.severity = suggestion
                [App/Silent.cs]
                dotnet_diagnostic.QZY1004.severity = silent
                [App/Made.cs]
                generated_code = true
                """)
            .With("App/App.csproj", Project("<TreatWarningsAsErrors>true</TreatWarningsAsErrors>"))
            .With("App/Pragma.cs", $"#pragma warning disable QZY1004\n{Typo("Pragma")}")
            .With("App/Marked.cs", Typo("Marked").Replace("class", Suppress, StringComparison.Ordinal))
            .With("Quiet/Quiet.csproj", Project("<NoWarn>$(NoWarn);QZY1004</NoWarn>")).With("Quiet/A.cs", Typo("A"));
        foreach (var name in new[] { "Loud", "Soft", "Silent", "Made", "Plain" })
            code.With($"App/{name}.cs", Typo(name));

        Assert.Equal(
            ["App/Loud.cs:1 error QZY1004", "App/Plain.cs:1 warning QZY1004", "App/Soft.cs:1 suggestion QZY1004"], code.Findings());
    }

    [Theory]
    [InlineData("", "suggestion", 0)]
    [InlineData("Strict", "warning", 1)]
    public void The_preset_applies_without_the_package(string preset, string severity, int exitCode)
    {
        code.With("Directory.Build.props", $"<Project><PropertyGroup><QzyPreset>{preset}</QzyPreset></PropertyGroup></Project>")
            .With("A.csproj", Project()).With("A.cs", Using + """class A { Regex Pet = new("cat|dog|cat"); }""");

        var run = code.Scan("--json");

        Assert.Equal((exitCode, $"A.cs:1 {severity} QZY0002"), (run.ExitCode, Assert.Single(FindingsOf(run))));
    }

    [Fact]
    public void Projects_that_do_not_build_here_are_read()
    {
        code.With("global.json", """{ "sdk": { "version": "3.1.100", "rollForward": "disable" } }""")
            .With("Directory.Build.targets", """<Project><Import Project="missing.targets" /></Project>""")
            .With("Wpf/Wpf.csproj", Project("<TargetFramework>net9.0-windows</TargetFramework><UseWPF>true</UseWPF>"))
            .With("Phone/Phone.csproj", Project("<TargetFramework>net10.0-android</TargetFramework><UseMaui>true</UseMaui>"))
            .With("Game/Game.csproj", Project(sdk: "Some.Sdk/1.0.0"))
            .With("Old/Old.csproj", """
                <Project ToolsVersion="4.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
                  <PropertyGroup><TargetFrameworkVersion>v4.5</TargetFrameworkVersion></PropertyGroup>
                  <ItemGroup><Reference Include="System" /><Compile Include=".\a.CS" /></ItemGroup>
                  <Import Project="$(MSBuildToolsPath)\Microsoft.CSharp.targets" />
                </Project>
                """);
        string[] projects = ["Game", "Old", "Phone", "Wpf"];
        foreach (var project in projects)
            code.With($"{project}/A.cs", Typo("A"));

        Assert.Equal(projects.Select(project => $"{project}/A.cs:1 warning QZY1004"), code.Findings());
    }

    [Fact]
    public void No_target_runs_and_nothing_is_written()
    {
        code.With("A.cs", Typo("A")).With("A.csproj", """
            <Project Sdk="Microsoft.NET.Sdk" InitialTargets="Mark">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup><Analyzer Include="Theirs.dll" /></ItemGroup>
              <Target Name="Mark"><Touch Files="ran" AlwaysCreate="true" /></Target>
            </Project>
            """);
        var before = code.Snapshot();

        Assert.Single(code.Findings());
        Assert.Equal(before, code.Snapshot());
    }

    [Theory]
    [InlineData("11.9.0", 1)]
    [InlineData("8.6.2", 0)]
    public void FluentValidation_rules_are_found_without_a_restore_unless_its_version_means_something_else(string version, int findings)
    {
        code.With("A.csproj", Project(items: $"""<PackageReference Include="FluentValidation" Version="{version}" />"""))
            .With("A.cs", """
                using FluentValidation;
                class Form { public string Zip { get; set; } }
                class Rules : AbstractValidator<Form> { Rules() => RuleFor(x => x.Zip).Matches(@"\A[0-9]{5}\z").MaximumLength(4); }
                """);

        var run = code.Scan("--json");

        Assert.Equal(Enumerable.Repeat("A.cs:3 warning QZY0006", findings), FindingsOf(run));
        Assert.Contains("not restored for 1 project", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_markup_of_a_Razor_component_may_assign_its_fields()
    {
        const string Members = """string mode = "a"; int M() { if (mode == "a") { Gone.Wait(); if (mode == "b") return 1; } return 0; }""";
        code.With("A.csproj", Project(sdk: "Microsoft.NET.Sdk.Razor"))
            .With("Bound.razor", """<input @bind="mode" />""").With("Bound.razor.cs", $"namespace A; partial class Bound {{ {Members} }}")
            .With("Fixed.razor", "<input />").With("Fixed.razor.cs", $"namespace A; partial class Fixed {{ {Members} }}");

        Assert.Equal(["Fixed.razor.cs:1 warning QZY0001"], code.Findings());
    }

    [Fact]
    public void Markup_is_reported_at_its_own_lines_and_under_its_own_settings()
    {
        const string View = "<p>\n@if (ViewContext.HttpContext.Request.Method.ToLower() == \"GET\") { <b>Got</b> }\n</p>";
        code.With("A.csproj", Project(sdk: "Microsoft.NET.Sdk.Web"))
            .With("Views/Loud.cshtml", View).With("Views/Quiet.cshtml", View)
            .With("Views/.editorconfig", "[Quiet.cshtml]\ndotnet_diagnostic.QZY0001.severity = none")
            .With("Item.razor", "<p />\n@code {\n    object letter = new System.Text.RegularExpressions.Regex(\"[A-z]\");\n}");

        Assert.Equal(["Item.razor:3 warning QZY1004", "Views/Loud.cshtml:2 warning QZY0001"], code.Findings());
    }

    [Fact]
    public void Projects_that_refer_to_each_other_are_both_scanned()
    {
        code.With("A/A.csproj", Project(items: """<ProjectReference Include="../B/B.csproj" />""")).With("A/A.cs", Typo("A"))
            .With("B/B.csproj", Project(items: """<ProjectReference Include="../A/A.csproj" />""")).With("B/B.cs", Typo("B"));

        Assert.Equal(2, code.Findings().Length);
    }

    public void Dispose() => code.Dispose();
}
