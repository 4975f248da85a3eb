using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Validators that search where they mean the whole value.</summary>
public class JunkTests
{
    [Fact]
    public void A_pattern_for_a_whole_value_needs_both_anchors() => Assert.Equal(
        [
            (@"\A[A-Z]{6}[0-9]{2}\z", "\"AAAAAA00!!\""), (@"^[0-9]+\z", "\"0!!\""), (@"\A\d{12}$", "\"!!000000000000\""),
            (@"\A(?:open|closed)\z", "\"open!!\""), (@"^\d{5}(-\d{4})?\z", "\"00000!!\""), (@"\A#[0-9a-f]{6}\z", "\"#aaaaaa!!\""),
            (@"\A(25[0-5]|[01]?\d\d?)\.(25[0-5]|[01]?\d\d?)\z", "\"0.0!!\""), (@"\A(?:doc|docx)\z", "\"doc!!\""),
            (@"(?m)\A\d+\z", "\"0\\n!!\""),
        ],
        Verify.Classes(
            """
            [A-Z]{6}[0-9]{2}
            ^[0-9]+
            \d{12}$
            open|closed
            ^\d{5}(-\d{4})?
            #[0-9a-f]{6}
            (25[0-5]|[01]?\d\d?)\.(25[0-5]|[01]?\d\d?)
            doc|docx
            (?m)^\d+$
            """,
            pattern => $$"""bool IsValid(string s) => {|QZY1005:Regex.IsMatch(s, @"{{pattern}}")|};""")
            .Select(finding => (VerifyPattern.Fixed(finding), finding.Properties[FindingProperties.Example])));

    [Fact]
    public void A_pattern_for_a_part_is_meant_as_it_stands() => Verify.Classes(
        """
        [A-Z]
        ^[A-Z]
        \d$
        ^https?://
        ^https?://[\w.]+
        ^(GET|PUT)
        ^\d{3}-
        \.(jpg|png)$
        @\w+\.\w+
        \S+@\S+
        ^[a-z]+.*
        \b\d{4}\b
        (?=.*\d)[a-z]+
        Version \d+
        ^image/\w+
        [^\w]+
        (^\d+)|x
        """,
        pattern => $$"""bool IsValid(string s) => Regex.IsMatch(s, @"{{pattern}}");""");

    [Fact]
    public void The_use_must_say_that_it_validates() => Verify.Classes("""
        void M(string s) { if (s.Length > 8 || !{|QZY1005:Regex.IsMatch(s, "^[0-9]+")|}) throw new FormatException("Only digits"); }
        void M(string s) { if ({|QZY1005:Regex.IsMatch(s, "[0-9]{4}")|}) return; throw new FormatException(); }
        void Validate(string s, List<string> errors) { if (!{|QZY1005:Regex.IsMatch(s, "[0-9]{4}")|}) errors.Add("bad"); }
        static readonly Regex Pin = new("[0-9]{4}"); bool IsValid(string s) => {|QZY1005:Pin.IsMatch(s.Trim())|};
        bool IsValid(string s) { var pattern = {|QZY1005:"[0-9]{4}"|}; return Regex.IsMatch(s, pattern); }
        void M(string s, string t)
            { if (!{|QZY1005:Regex.IsMatch(s, @"\d+")|} || !{|QZY1005:Regex.IsMatch(t, @"\d+")|}) throw new Exception(); }
        bool IsValid(object value) => value is string s && {|QZY1005:Regex.IsMatch(s, "[0-9]{4}")|};
        bool IsNumeric(string s) => {|QZY1005:Regex.IsMatch(s, "[0-9]+")|};
        bool CheckProfanity(string s) => Regex.IsMatch(s, "darn|heck");
        bool IsValidBrowser(string s) => Regex.IsMatch(s, "Chrome|Firefox");
        bool ContainsDate(string s) => Regex.IsMatch(s, "[0-9]{4}-[0-9]{2}");
        int M(string s) => Regex.IsMatch(s, "[0-9]{4}") ? 1 : 2;
        void M(string s) { if (Regex.IsMatch(s, "[0-9]{4}")) throw new FormatException(); }
        bool IsInvalid(string s) => Regex.IsMatch(s, "[0-9]{4}");
        void M(string s) { if (!Regex.IsMatch(s, "^[a-z]+")) throw new FormatException("It must start with a letter"); }
        bool IsDigitsOnly(string s) => {|QZY1005:Regex.IsMatch(s, "^[0-9]+")|};
        bool IsReadOnly(string s) => Regex.IsMatch(s, @"_ro\d+");
        void M(string output) { if (!Regex.IsMatch(output, "[0-9]{4}")) throw new FormatException(); }
        bool IsValidPassword(string s) => Regex.IsMatch(s, "[0-9]+");
        bool IsValid(string s) => Regex.IsMatch(s, "[0-9]+") && Regex.IsMatch(s, "[A-Z]+");
        string M(string s) { var m = Regex.Match(s, "[0-9]{4}"); if (!m.Success) throw new FormatException(); return m.Value; }
        """);

    [Fact]
    public void Junk_that_something_else_refuses_is_no_finding() => Verify.Classes("""
        bool IsValid(string s) => s.Length == 4 && Regex.IsMatch(s, "[0-9]{4}");
        bool IsValid(string s) => Regex.IsMatch(s, "[0-9]{4}") && s.Length == 4;
        bool IsValid(string s) => Regex.IsMatch(s, "[0-9]{4}") && int.TryParse(s, out _);
        """);

    [Fact]
    public void A_rule_chain_validates() => Verify.Files("""
        using FluentValidation;
        record Payment(string Bank, string Password, string Pin, string Code);
        class Rules : AbstractValidator<Payment>
        {
            Rules()
            {
                RuleFor(p => p.Bank).MaximumLength(9).{|QZY1005:Matches("[A-Z]{6}[A-Z0-9]{2}")|};
                RuleFor(p => p.Password).Matches("[A-Z]+");
                RuleFor(p => p.Pin).Length(4).Matches("[0-9]{4}");
                RuleFor(p => p.Code).Must(code => {|QZY1005:Regex.IsMatch(code, "[0-9]{4}")|});
            }
        }
        """);
}
