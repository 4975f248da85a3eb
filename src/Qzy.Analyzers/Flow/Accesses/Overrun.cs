using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Accesses;

/// <summary>A string that passes the tests before an access, and on which that throws.</summary>
/// <param name="Access">The access.</param>
/// <param name="Inputs">The function's strings that come to it.</param>
/// <param name="Guards">The tests of the string on the way.</param>
/// <param name="Input">The example.</param>
/// <param name="Text">What the string of the access then is.</param>
internal sealed record Overrun(Access Access, ArgumentInputs Inputs, List<Test> Guards, string Input, string Text);
