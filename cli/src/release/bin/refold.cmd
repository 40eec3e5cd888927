@echo off
rem Runs Refold from wherever this archive was unpacked.
setlocal DisableDelayedExpansion
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
set "JARS=%LIB%\refold.jar"
if exist "%LIB%\refold-lepton.jar" set "JARS=%JARS%;%LIB%\refold-lepton.jar"
set "FLAGS=-XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:MinHeapFreeRatio=25 -XX:-UsePerfData -Xlog:disable"
set "FLAGS=%FLAGS% -XX:+DisplayVMOutputToStderr --enable-native-access=ALL-UNNAMED"
set "FLAGS=%FLAGS% -XX:+IgnoreUnrecognizedVMOptions -XX:Tier4InvocationThreshold=100000 -XX:Tier4CompileThreshold=300000"
set "FLAGS=%FLAGS% -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4BackEdgeThreshold=600000 -XX:FreqInlineSize=100"
set "FLAGS=%FLAGS% -XX:InlineSmallCode=800 -XX:LoopMaxUnroll=4 -XX:PerMethodTrapLimit=0 -XX:PerBytecodeTrapLimit=0"
set "FLAGS=%FLAGS% -XX:+UnlockDiagnosticVMOptions -XX:-C1ProfileBranches"
set "HEAP=-Xms128m -Xmn64m"

:scan
if "%~1"=="" goto run
set "WORD=%~1"
shift
if not "%WORD:~0,1%"=="-" goto scan
if "%WORD:m=%"=="%WORD%" goto scan
rem An option with an M in it may be the memory limit, from which the heap is sized.
set "ANSWER=%TEMP%\refold-heap-%RANDOM%%RANDOM%.txt"
"%JAVA%" %FLAGS% -cp "%JARS%" io.refold.cli.tools.HeapFlags %* <nul >"%ANSWER%" 2>nul
for /f "usebackq delims=" %%F in ("%ANSWER%") do set "HEAP=%%F"
del "%ANSWER%"

:run
"%JAVA%" %FLAGS% %HEAP% %REFOLD_OPTS% -cp "%JARS%" io.refold.cli.Main %*
exit /b %ERRORLEVEL%
