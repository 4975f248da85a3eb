using Microsoft.CodeAnalysis.CSharp;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tests;

/// <summary>Where a runtime that the project targets may differ from .NET 10, nothing is proved.</summary>
public class TargetTests
{
    [Theory]
    [InlineData("System.Runtime", "10.0.0.0", "Net10")]
    [InlineData("System.Runtime", "9.0.0.0", "Net8")]
    [InlineData("System.Runtime", "7.0.0.0", "Net7")]
    [InlineData("System.Runtime", "6.0.0.0", "Net6")]
    [InlineData("System.Runtime", "5.0.0.0", "Net5")]
    [InlineData("System.Runtime", "4.2.2.0", "BeforeNet5")]
    [InlineData("netstandard", "2.1.0.0", "BeforeNet5")]
    [InlineData("mscorlib", "255.255.255.255", "BeforeNet5")]
    public void The_core_library_tells_the_target(string name, string version, string oldest)
    {
        var library = CSharpSyntaxTree.ParseText($$"""
            [assembly: System.Reflection.AssemblyVersion("{{version}}")]
            namespace System { public class Object; public class String; public struct Void; public class Attribute; }
            namespace System.Reflection { public class AssemblyVersionAttribute(string version) : Attribute; }
            """);
        var target = new Codebase(CSharpCompilation.Create(name, [library])).Target;
        Assert.Equal(oldest, Enum.GetValues<Runtime>().Last(runtime => !target.MayBeOlderThan(runtime)).ToString());
    }

    [Fact]
    public void Before_dotnet_10_some_letters_were_not_assigned() => Verify.OnlySince("net10.0-windows", older: "net9.0", """
        void A(string s) { if (s.Any(char.IsLetter)) return; if ({|QZY0003:s == "\u1C89"|}) Console.Beep(); }
        void B(string s) { if (Regex.IsMatch(s, @"\w")) return; if ({|QZY0003:Regex.IsMatch(s, @"\u1C89")|}) Console.Beep(); }
        [EmailAddress, {|QZY0006:RegularExpression(@"a@b\n")|}] string mail;
        """);

    [Fact]
    public void Before_dotnet_8_the_engine_had_more_faults() => Verify.OnlySince("net8.0", older: "net7.0", """
        void A(string s) { if (Regex.IsMatch(s, @"^a?\b")) return; if ({|QZY0003:s == "ab"|}) Console.Beep(); }
        void B(string s) { if (Regex.IsMatch(s, @"^(?:-a|-)\b")) return; if ({|QZY0003:s == "-ab"|}) Console.Beep(); }
        void D(string s) { if (Regex.IsMatch(s, "^(?!b)?? $", RegexOptions.Compiled)) return; if ({|QZY0003:s == " "|}) Console.Beep(); }
        """);

    [Fact]
    public void Before_dotnet_7_case_was_ignored_in_other_ways() => Verify.OnlySince("net8.0", older: "net6.0", """
        void A(string s) { if (Regex.IsMatch(s, @"(?i)[\u0080-\uFFFF]")) return; if ({|QZY0003:s == "k"|}) Console.Beep(); }
        object b = new Regex(@"[\u0080-\uFFFF]|{|QZY0002:k|}", RegexOptions.IgnoreCase);
        void D(string s) { if (Regex.IsMatch(s, @"\p{Lu}", RegexOptions.IgnoreCase)) return; if ({|QZY0003:s == "a"|}) Console.Beep(); }
        void E(string s) { if (Regex.IsMatch(s, "(?i)k")) return; if ({|QZY0003:s.ToLowerInvariant() == "k"|}) Console.Beep(); }
        void G(string s) { if (Regex.IsMatch(s, "(?i:k)|[<-^]")) return; if ({|QZY0003:s == "I"|}) Console.Beep(); }
        static readonly Regex[] Rows = [new("(?i)k", RegexOptions.CultureInvariant), {|QZY0003:new("(?i)k1")|}];
        int F(string s) { for (var i = 0; i < Rows.Length; i++) if (Rows[i].IsMatch(s)) return i; return -1; }
        """);

    [Fact]
    public void The_oldest_runtimes_have_other_classes_categories_and_faults() => Verify.OnlySince("net6.0", older: "netstandard2.0", """
        void A(string s) { if (Regex.IsMatch(s, @"[+-\-]")) return; if ({|QZY0003:s == ","|}) Console.Beep(); }
        void B(string s) { if (s.Any(char.IsPunctuation)) return; if ({|QZY0003:s.Contains('§')|}) Console.Beep(); }
        void D(string s) { if (s.Any(char.IsPunctuation)) return; if ({|QZY0003:s.Any(c => c == 167)|}) Console.Beep(); }
        void E(string s) { if (s.Any(char.IsPunctuation)) return; if ({|QZY0003:Regex.IsMatch(s, @"\xA7")|}) Console.Beep(); }
        void F(string s) { if (s.Any(char.IsPunctuation)) return; if ({|QZY0003:Regex.IsMatch(s, @"\p{P}")|}) Console.Beep(); }
        void G(string s) { if (s.Any(char.IsPunctuation)) return; if ({|QZY0003:s.IndexOfAny(['§', '!']) >= 0|}) Console.Beep(); }
        static readonly string Section = "§";
        void H(string s) { if (s.Any(char.IsPunctuation)) return; if ({|QZY0003:s.Contains(Section)|}) Console.Beep(); }
        void I(string s) { if (s.Any(char.IsPunctuation)) return; if ({|QZY0003:s is ['§', ..]|}) Console.Beep(); }
        void J(string s) { if (s.Any(char.IsPunctuation)) return; switch (s) { {|QZY0003:case "§":|} Console.Beep(); break; } }
        void K(string s) { if (s.Any(char.IsPunctuation)) return; if ({|QZY0003:s[0] is > '¦' and < '¨'|}) Console.Beep(); }
        void L(string s) { if (Regex.IsMatch(s, "^(b+){2}")) return; if ({|QZY0003:s == "bb"|}) Console.Beep(); }
        void M(string s) { if (Regex.IsMatch(s, "(?i)^Î")) return; if ({|QZY0003:s == "Î"|}) Console.Beep(); }
        [Url, {|QZY0006:RegularExpression("[a-z]+")|}] string link;
        """);

    [Theory]
    [InlineData("net48")]
    [InlineData("net6.0")]
    public void What_holds_everywhere_is_still_proved(string framework) => Assert.Equal(
        Enumerable.Repeat("QZY0003", 6),
        TestCompilation.Of("""
            class C
            {
                void A(string s) { if (Regex.IsMatch(s, @"^\w+\z")) return; if (Regex.IsMatch(s, @"^\d+\z")) Console.Beep(); }
                void B(string s) { if (Regex.IsMatch(s, "(?i)^[a-z]")) return; if (Regex.IsMatch(s, "(?i)^key")) Console.Beep(); }
                void D(string s) { if (s.Any(char.IsLetter)) return; if (s == "é") Console.Beep(); }
                void E(string s) { if (s.Any(c => c > 127)) return; if (Regex.IsMatch(s, @"[^\0-\x7F]")) Console.Beep(); }
                void G(string s) { if (Regex.IsMatch(s, @"\b(cats?|dog)\s*\b")) return; if (s == "cat") Console.Beep(); }
                void F(string s) { if (s.ToLower().Contains("a")) return; if (s.ToLower() == "ab") Console.Beep(); }
            }
            """).Analyze(frameworks: framework).Select(finding => finding.Id));
}
