@echo off
rem Runs aee from an unpacked archive.
setlocal
set "AEE_JAVA=java"
if defined JAVA_HOME set "AEE_JAVA=%JAVA_HOME%\bin\java.exe"
set "AEE_LIB=%~dp0..\lib"
set "AEE_PATH=%AEE_LIB%\aee.jar"
if exist "%AEE_LIB%\spark" set "AEE_PATH=%AEE_PATH%;%AEE_LIB%\spark\aee-spark.jar;%AEE_LIB%\spark\jars\*"
set AEE_SPARK=
if exist "%AEE_LIB%\spark" set AEE_SPARK="@%AEE_LIB%\spark\java.options"
"%AEE_JAVA%" %AEE_SPARK% %AEE_JAVA_OPTS% -cp "%AEE_PATH%" io.aee.cli.Main %*
exit /b %ERRORLEVEL%
