@echo off
rem Runs Gridstep. "gridstep --help" lists its commands.
setlocal
set "GRIDSTEP_JAVA=java"
if defined JAVA_HOME set "GRIDSTEP_JAVA=%JAVA_HOME%\bin\java"
"%GRIDSTEP_JAVA%" %JAVA_OPTS% -jar "%~dp0lib\quarkus-run.jar" %*
exit /b %ERRORLEVEL%
