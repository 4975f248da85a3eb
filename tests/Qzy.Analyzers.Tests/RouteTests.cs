using System.Collections.Immutable;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Constraints;
using Microsoft.AspNetCore.Routing.Patterns;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Tests;

public class RouteTests
{
    private static readonly string[] Parts =
        ["{{", "}}", "[[", "]]", "[x]", "(", ")", "(", ")", ":", "=", "?", "a", "a", "/", ":int", ":regex(", "):", "{", "}", "[", "]"];

    private static readonly Type[] OfFramework =
    [
        typeof(RouteAttribute), typeof(EndpointRouteBuilderExtensions), typeof(IEndpointConventionBuilder),
        typeof(Microsoft.AspNetCore.Http.RequestDelegate), typeof(Microsoft.AspNetCore.Components.RouteAttribute),
        typeof(Microsoft.AspNetCore.Mvc.Filters.IFilterMetadata), typeof(RouteData),
    ];

    public static TheoryData<int> Seeds => Fuzz.Seeds(1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_template_is_read_as_the_framework_reads_it(int seed)
    {
        var (random, read) = (new Random(seed), 0);
        for (var round = 0; round < 1500; round++)
        {
            var inside = string.Concat(Enumerable.Range(0, random.Next(6)).Select(_ => Parts[random.Next(Parts.Length)]));
            var (literal, stars, optional) = (round % 3 == 0 ? "{{a}}/" : "", round % 5 == 0 ? "**" : "", round % 7 == 0 ? "?" : "");
            var template = $"{literal}{{{stars}id:regex({inside}){optional}}}";
            var hasTokens = round % 2 == 0;
            if (RegexesOfFramework(template, hasTokens) is not { } expected)
                continue;
            var syntax = new RouteTemplate(hasTokens);
            var found = syntax.RegexesIn(template);
            Assert.True(expected.SequenceEqual(found.Select(one => one.Text)), template);
            Assert.All(found, one => Assert.Equal(syntax.Escape(one.Text), template[one.Span.Start..one.Span.End]));
            read += found.Count;
        }
        Assert.True(read > 300, $"Only {read} regexes were read.");
    }

    [Fact]
    public void The_framework_has_the_options_that_are_assumed() => Assert.Equal(
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Compiled,
        new RegexInlineRouteConstraint("a").Constraint.Options);

    [Fact]
    public void A_fault_stands_at_its_characters_in_the_template() => Assert.Equal(
        [
            "QZY1004 A-z", "QZY1004 A-z", "QZY0004 ^", "QZY1004 A-z", "QZY1004 A-z", "QZY0002 CAT", "QZY1004 A-z", "QZY1004 A-z",
            "QZY1004 A-z", "QZY1004 A-z", "QZY1004 A-z", "QZY1004 A-z", "QZY1004 A-z",
        ],
        Findings("""
            const string Shared = "items/{id:regex([[A-z]])}";
            [Route("[controller]/{id:regex(^\\d{{2}}[[A-z]]$)}")] void A() { }
            [HttpGet(@"{a:int}/{b:length(2):regex(^\d{{2}}^x):maxlength(9)=1}")] void B() { }
            [HttpPost(Shared), HttpPut(Shared)] void D() { }
            [AcceptVerbs("GET", Route = "{id:REGEX([[A-z]])?}")] void E() { }
            [Microsoft.AspNetCore.Components.Route("/{id:regex([A-z])}")] class Page;
            void Own([StringSyntax("Route")] string route) { }
            void Map(IEndpointRouteBuilder app, string prefix)
            {
                app.MapGet("/{pet:regex(^(cat|dog|CAT)$)}", () => 1);
                app.MapGroup("/{**rest:regex(^(?:a|b){{2}}[A-z])}");
                app.MapControllerRoute("default", "{controller}/{id:regex([A-z])}");
                app.MapPost($"/{prefix}/{{id:regex(^\\d{{{{2}}}}[A-z])}}", () => 1);
                var local = "/{id:regex([A-z])}";
                app.MapPut(local, () => 1);
                app.MapDelete(prefix + "/{id:regex([A-z])}", () => 1);
                Own("{id:regex([A-z])}");
                Own("{id:regex([[A-z]])}");
            }
            """).Select(finding => $"{finding.Id} {finding.Location.Text()}"));

    [Fact]
    public void What_is_right_or_not_known_is_left_alone() => Assert.Empty(Findings("""
        [HttpGet(@"{file:regex([[-.a-zA-Z0-9]]+?\.txt)}"), Route("{id:regex(^\\d{{3}}-\\d{{2}}$)}")] void A() { }
        [HttpGet("{name:regex(^[action]^x)}", Name = "{id:regex([A-z])}")] void B() { }
        [HttpGet("{id:myregex([[A-z]])}"), HttpPut("{{id:regex([[A-z]])}}"), HttpPost("{id=regex([[A-z]])}")] void D() { }
        void Map(IEndpointRouteBuilder app, string more)
        {
            app.MapGet("/{code:regex(^[a-z]{{2}}(?<=A)$)}", () => "{id:regex([A-z])}");
            app.MapGet("/{id:regex(a" + more + "^b)}", () => 1);
        }
        """));

    [Fact]
    public void A_slow_regex_is_reported_unless_an_earlier_constraint_bounds_the_length() => Assert.Equal(
        ["QZY2001 ([[a-z]]+-?)+", "QZY2001 ([[b-z]]+-?)+"],
        Findings("""
            [Route("{slug:regex(^([[a-z]]+-?)+$)}")] void A() { }
            [Route("{slug:regex(^([[b-z]]+-?)+$):maxlength(12)}")] void B() { }
            [Route("{slug:maxlength(12):regex(^([[c-z]]+-?)+$)}"), Route("{slug:length(2,12):regex(^([[d-z]]+-?)+$)}")] void D() { }
            """).Select(finding => $"{finding.Id} {finding.Location.Text()}"));

    [Fact]
    public void Only_MVC_undoubles_brackets() => Assert.Equal(
        "QZY1004",
        Assert.Single(Findings("""void M(IEndpointRouteBuilder app) => app.MapGet("/{id:regex(^[[a-z]]+$)}", () => 1);""")).Id);

    [Theory]
    [InlineData("""[Route("{id:regex(^[[a|b|c]]{{2}}$)}")] void A() { }""", "{id:regex(^[[abc]]{{2}}$)}")]
    [InlineData("""[Route("{id:regex(^\\d{{2, 3}}$)}")] void A() { }""", @"{id:regex(^\\d{{2,3}}$)}")]
    [InlineData("""[Route("{id:regex(^[[a-z]]|b$)}")] void A() { }""", "{id:regex(^(?:[[a-z]]|b)$)}")]
    public void A_repair_is_spelt_for_the_template(string member, string repaired)
    {
        var finding = Assert.Single(Findings(member));
        var text = finding.Location.SourceTree.GetText().WithChanges(SourceEdits.Of(finding)).ToString();
        Assert.Contains($"\"{repaired}\"", text, StringComparison.Ordinal);
    }

    private static ImmutableArray<Diagnostic> Findings(string members) => TestCompilation
        .Of($$"""
            using System.Diagnostics.CodeAnalysis;
            using Microsoft.AspNetCore.Builder;
            using Microsoft.AspNetCore.Mvc;
            using Microsoft.AspNetCore.Routing;
            class C { {{members}} }
            """)
        .AddReferences(OfFramework.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)))
        .Analyze();

    /// <summary>Null if the framework refuses the template. A regex with a token in it is not known.</summary>
    private static List<string> RegexesOfFramework(string template, bool hasTokens)
    {
        try
        {
            var tokens = new Dictionary<string, string> { ["x"] = "TOKEN" };
            return
            [
                .. RoutePatternFactory.Parse(hasTokens ? AttributeRouteModel.ReplaceTokens(template, tokens) : template).Parameters
                    .SelectMany(parameter => parameter.ParameterPolicies)
                    .Select(policy => policy.Content)
                    .Where(text => Regex.IsMatch(text, @"\Aregex\(.*\)\z") && !text.Contains("TOKEN", StringComparison.Ordinal))
                    .Select(text => text["regex(".Length..^1]),
            ];
        }
        catch (Exception refusal) when (refusal is RoutePatternException or InvalidOperationException)
        {
            return null;
        }
    }
}
