using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace RazorShop.Pages;

/// <summary>Stands in for a real sign-in: anyone may take either role.</summary>
public sealed class SignInModel : PageModel
{
    public async Task<IActionResult> OnPostAsync(string? role)
    {
        if (role is not ("Customer" or "Trade"))
        {
            return BadRequest();
        }

        await HttpContext.SignInAsync(
            new ClaimsPrincipal(
                new ClaimsIdentity([new Claim(ClaimTypes.Name, role), new Claim(ClaimTypes.Role, role)], "sample")
            )
        );
        return LocalRedirect("~/");
    }

    public async Task<IActionResult> OnPostOutAsync()
    {
        await HttpContext.SignOutAsync();
        return LocalRedirect("~/");
    }
}
