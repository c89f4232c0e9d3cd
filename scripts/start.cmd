@echo off
rem Installs what is missing, builds, and runs the service with the demo. Options go to "serve".
call "%~dp0run.cmd" prepare
if errorlevel 1 exit /b 1
dotnet "%~dp0..\src\SiteMapService\bin\Release\net10.0\SiteMapService.dll" serve --demo %*
