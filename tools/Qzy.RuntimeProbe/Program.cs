using Qzy.RuntimeProbe;

// Prints what the runtime that runs it makes of each UTF-16 code unit, for Qzy.UnicodeGenerator to compare with .NET 10.
// A line is the name of a fact, a tab, and "code:answer" for each code unit at which the answer changes.
foreach (var (name, answer) in CharacterFacts.All())
{
    var answers = CharacterFacts.CodeUnits.Select(answer).ToArray();
    var changes = Enumerable.Range(0, answers.Length).Where(code => code == 0 || answers[code] != answers[code - 1]);
    Console.WriteLine($"{name}\t{string.Join(" ", changes.Select(code => $"{code:X4}:{answers[code]}"))}");
}
