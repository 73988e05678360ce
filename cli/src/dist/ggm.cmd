@echo off
rem Runs the ggm command from the jars in lib, beside this script. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "GGM_JAVA=java"
if defined JAVA_HOME set "GGM_JAVA=%JAVA_HOME%\bin\java"
"%GGM_JAVA%" -Xlog:disable -Xlog:all=error:stderr -XX:MaxRAMPercentage=75 --enable-native-access=ALL-UNNAMED --add-exports=java.base/jdk.internal.module=ALL-UNNAMED %JAVA_OPTS% -cp "%~dp0lib\*" org.ggm4j.cli.Main %*
exit /b %ERRORLEVEL%
