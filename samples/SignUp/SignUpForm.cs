using System.ComponentModel.DataAnnotations;

namespace SignUp;

internal sealed class SignUpForm
{
    [Required, RegularExpression("[A-z][A-Za-z0-9]{2,19}")]
    public required string UserName { get; init; }

    [Required, EmailAddress]
    public required string Email { get; init; }

    /// <summary>ZIP+4.</summary>
    [RegularExpression("[0-9]{5}-[0-9]{4}"), StringLength(9)]
    public string? Zip { get; init; }

    /// <summary>With or without the area code.</summary>
    [RegularExpression("[0-9]{7}|[0-9]{10}")]
    public string? Phone { get; init; }
}
