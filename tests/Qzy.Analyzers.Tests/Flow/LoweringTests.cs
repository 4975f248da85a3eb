using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;

namespace Qzy.Analyzers.Tests.Flow;

public class LoweringTests
{
    [Fact]
    public void A_new_kind_of_formula_is_refused_and_not_taken_for_true() =>
        Assert.Throws<NotSupportedException>(() => new Lowering().Add(!new NewKind()));

    private sealed class NewKind : Formula;
}
