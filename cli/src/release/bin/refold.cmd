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
set TRIES=0

rem Runs that start in the same second draw the same random numbers, but only one of them can make the folder.
:claim
set /a TRIES+=1
if %TRIES% gtr 64 goto run
set "SCRATCH=%TEMP%\refold-flags-%RANDOM%-%TRIES%"
rem Whether md has worked can be told only if the error level was 0 before.
if errorlevel 1 "%ComSpec%" /d /c exit 0
md "%SCRATCH%" 2>nul
if errorlevel 1 goto claim
"%JAVA%" %TUNING% %REFOLD_OPTS% -cp "%JARS%" io.refold.cli.tools.MemoryFlags %* <nul 2>nul >"%SCRATCH%\flags"
for /f "usebackq tokens=1,*" %%A in ("%SCRATCH%\flags") do if "%%A"=="flags:" set "MEMORY=%%B"
rd /s /q "%SCRATCH%" 2>nul

:run
if not defined MEMORY set "TUNING="

"%JAVA%" %TUNING% %MEMORY% %REFOLD_OPTS% -cp "%JARS%" io.refold.cli.Main %*
exit /b %ERRORLEVEL%
