@echo off
rem Builds every NuGet package and the npm tarball into a directory. Further options go to "dotnet pack".
"%~dp0run.cmd" pack %*
