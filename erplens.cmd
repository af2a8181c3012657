@echo off
rem Runs ERP Lens on Windows, from the zip or from a checkout. A checkout is built first if its build is stale.
rem ERPLENS_JAVA_OPTS passes options to Java, such as -Xmx8g.
setlocal
set "ERPLENS_ROOT=%~dp0"
set "BUILD=%~dp0target\quick"
rem PyTorch's installations may set this, and DJL would then look for that libtorch in place of ours.
set "PYTORCH_VERSION="
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set CLASSES=-cp "%~dp0lib\*"
if not exist "%~dp0pom.xml" goto run

rem The class path is longer than a line of cmd may be, so Java reads it from a file.
set CLASSES="@%BUILD%\windows-arguments"
if not exist "%BUILD%\windows-arguments" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:ERPLENS_ROOT; $built = (Get-Item target\quick\windows-arguments).LastWriteTime; $sources = @(Get-Item pom.xml, plugins.config, src\main) + @(Get-ChildItem src\main -Recurse); if ($sources | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
where /q mvn || (echo Building ERP Lens needs Maven and a JDK, 17 or later. 1>&2 & exit /b 1)
echo Building ERP Lens. The first time, this fetches its libraries. 1>&2
if not exist "%BUILD%" mkdir "%BUILD%"
pushd "%ERPLENS_ROOT%"
call mvn -B -q -Dquick process-classes >"%BUILD%\log" 2>&1 <nul
set "FAILED=%ERRORLEVEL%"
popd
if not "%FAILED%"=="0" (type "%BUILD%\log" 1>&2 & exit /b 1)
rem Within the quotes of such a file, a backslash would start an escape.
powershell -NoProfile -Command "Set-Location -LiteralPath $env:BUILD; $path = $env:BUILD + '\classes;' + (Get-Content classpath -Raw -Encoding UTF8).Trim(); Set-Content windows-arguments ('-cp ' + [char]34 + $path.Replace('\', '/') + [char]34) -Encoding Default" <nul
if errorlevel 1 exit /b 1

:run
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 %ERPLENS_JAVA_OPTS% %CLASSES% org.erplens.cli.Main %*
exit /b %ERRORLEVEL%
