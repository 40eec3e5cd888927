@echo off
rem Runs Refold from wherever this archive was unpacked.
setlocal DisableDelayedExpansion
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%LIB%\runtime\bin\java.exe" set "JAVA=%LIB%\runtime\bin\java.exe"
set "JARS=%LIB%\refold.jar"
if exist "%LIB%\refold-lepton.jar" set "JARS=%JARS%;%LIB%\refold-lepton.jar"

rem A trial run chooses the collector and the heap, sparing what the user has chosen. If it fails, nothing is tuned.
set TUNING="@%LIB%\jvm.options"
set "MEMORY="
set "ANSWER=%TEMP%\refold-flags-%RANDOM%%RANDOM%.txt"
"%JAVA%" %TUNING% %REFOLD_OPTS% -cp "%JARS%" io.refold.cli.tools.MemoryFlags %* <nul 2>nul >"%ANSWER%"
if exist "%ANSWER%" for /f "usebackq tokens=1,*" %%A in ("%ANSWER%") do if "%%A"=="flags:" set "MEMORY=%%B"
del "%ANSWER%" 2>nul
if not defined MEMORY set "TUNING="

"%JAVA%" %TUNING% %MEMORY% %REFOLD_OPTS% -cp "%JARS%" io.refold.cli.Main %*
exit /b %ERRORLEVEL%
