@echo off
rem Runs Wearout. WEAROUT_JAVA_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Wearout prints UTF-8.
chcp 65001 >nul
"%JAVA%" -Xmx1g -XX:InitialRAMPercentage=100 -XX:+UseParallelGC -XX:+ExitOnOutOfMemoryError %WEAROUT_JAVA_OPTS% -jar "%~dp0..\wearout.jar" %*
exit /b %ERRORLEVEL%
