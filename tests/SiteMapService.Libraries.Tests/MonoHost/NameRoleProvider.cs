using System.Web.Security;

namespace MonoHost;

/// <summary>For the role manager: a user's name is their roles, between bars.</summary>
public sealed class NameRoleProvider : RoleProvider
{
    public override string ApplicationName { get; set; } = "/";

    public override string[] GetRolesForUser(string username) => username.Split('|');

    public override bool IsUserInRole(string username, string roleName) => GetRolesForUser(username).Contains(roleName);

    public override bool RoleExists(string roleName) => throw new NotSupportedException();

    public override string[] GetAllRoles() => throw new NotSupportedException();

    public override string[] GetUsersInRole(string roleName) => throw new NotSupportedException();

    public override string[] FindUsersInRole(string roleName, string usernameToMatch) =>
        throw new NotSupportedException();

    public override void CreateRole(string roleName) => throw new NotSupportedException();

    public override bool DeleteRole(string roleName, bool throwOnPopulatedRole) => throw new NotSupportedException();

    public override void AddUsersToRoles(string[] usernames, string[] roleNames) => throw new NotSupportedException();

    public override void RemoveUsersFromRoles(string[] usernames, string[] roleNames) =>
        throw new NotSupportedException();
}
