@echo off
rem Runs a step of tools/SiteMapService.Scripts, where the work of every script is done.
setlocal
dotnet --list-sdks 2>nul | findstr /b /l "10." >nul
if errorlevel 1 (
  echo The .NET 10 SDK is missing. Get it from https://dot.net, and run this again. 1>&2
  exit /b 1
)

set DOTNET_NOLOGO=1
dotnet run --project "%~dp0..\tools\SiteMapService.Scripts" --configuration Release --disable-build-servers -- %*
