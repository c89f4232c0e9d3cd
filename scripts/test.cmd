@echo off
rem Installs what is missing, builds, and runs the tests. It takes --postgres 14, and the options of "dotnet test".
"%~dp0run.cmd" test %*
