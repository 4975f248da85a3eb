using System.ComponentModel.DataAnnotations;
using SignUp;

if (args is not [var userName, var email, var zip, var phone])
{
    Console.Error.WriteLine("usage: SignUp USER-NAME EMAIL ZIP PHONE");
    return 2;
}

var form = new SignUpForm { UserName = userName, Email = email, Zip = zip, Phone = phone };
var problems = new List<ValidationResult>();
if (!Validator.TryValidateObject(form, new ValidationContext(form), problems, validateAllProperties: true))
{
    problems.ForEach(problem => Console.Error.WriteLine(problem.ErrorMessage));
    return 1;
}

Console.WriteLine($"Welcome, {form.UserName}. Your discount is {Pricing.Discount(form.Email)}%.");
return 0;
