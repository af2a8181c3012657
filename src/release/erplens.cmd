@echo off
rem Runs ERP Lens on Windows. ERPLENS_JAVA_OPTS passes options to Java, such as -Xmx8g.
setlocal
set "PYTORCH_VERSION="
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 %ERPLENS_JAVA_OPTS% -cp "%~dp0lib\*" org.erplens.cli.Main %*
exit /b %ERRORLEVEL%
