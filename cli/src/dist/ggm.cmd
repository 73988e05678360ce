@echo off
rem Runs the ggm command from the jars in lib, beside this script. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "GGM_JAVA=java"
if defined JAVA_HOME set "GGM_JAVA=%JAVA_HOME%\bin\java"
rem The JVM refuses to be given two collectors.
set "GGM_GC=-XX:+UseParallelGC -XX:NewRatio=3 -XX:InitialRAMPercentage=5 -XX:GCTimeRatio=4"
set JAVA_ 2>nul | findstr /r /c:"-XX:+Use.*GC" >nul && set "GGM_GC="
set JDK_JAVA_OPTIONS 2>nul | findstr /r /c:"-XX:+Use.*GC" >nul && set "GGM_GC="
set _JAVA_OPTIONS 2>nul | findstr /r /c:"-XX:+Use.*GC" >nul && set "GGM_GC="
rem Without the quick compiler, code would wait for the optimising one in the interpreter.
set "GGM_WAITING=-XX:Tier4InvocationThreshold=50000 -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000 -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,org.ggm4j.solver.internal.linalg.Vector*::*,0.04"
set JAVA_ 2>nul | findstr /c:"-XX:-TieredCompilation" /c:"-XX:CompilationMode=high-only" >nul && set "GGM_WAITING="
set JDK_JAVA_OPTIONS 2>nul | findstr /c:"-XX:-TieredCompilation" /c:"-XX:CompilationMode=high-only" >nul && set "GGM_WAITING="
set _JAVA_OPTIONS 2>nul | findstr /c:"-XX:-TieredCompilation" /c:"-XX:CompilationMode=high-only" >nul && set "GGM_WAITING="
"%GGM_JAVA%" -Xlog:disable -Xlog:all=error:stderr -Xlog:cds*=off:stderr -XX:+DisplayVMOutputToStderr -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 -XX:C1MaxInlineSize=12 %GGM_WAITING% -XX:+UnlockDiagnosticVMOptions -XX:-C1ProfileBranches -XX:Tier3BackEdgeThreshold=4000 -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow %GGM_GC% --enable-native-access=ALL-UNNAMED --add-exports=java.base/jdk.internal.module=ALL-UNNAMED %JAVA_OPTS% -cp "%~dp0lib\*" org.ggm4j.cli.Main %*
set "GGM_CODE=%ERRORLEVEL%"
if %GGM_CODE%==1 "%GGM_JAVA%" -version 2>&1 | findstr /r /c:"version .1[0-6.]" /c:"version .9" >nul && echo ggm: this Java is older than 17. Install a later one, or set JAVA_HOME to it. 1>&2
exit /b %GGM_CODE%
