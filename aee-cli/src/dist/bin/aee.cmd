@echo off
rem Runs aee from an unpacked archive.
setlocal
set "AEE_JAVA=java"
if defined JAVA_HOME set "AEE_JAVA=%JAVA_HOME%\bin\java.exe"
"%AEE_JAVA%" -XX:MaxRAMPercentage=60 %AEE_JAVA_OPTS% -jar "%~dp0..\lib\aee.jar" %*
exit /b %ERRORLEVEL%
