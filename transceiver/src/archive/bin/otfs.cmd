@echo off
rem Runs otfs. JAVA_HOME picks the Java (17 or later); OTFS_JAVA_OPTS adds JVM options.
setlocal DisableDelayedExpansion

set "lib=%~dp0..\lib"
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
"%java%" -fullversion >nul 2>&1
if errorlevel 1 goto missing

rem The signal path makes no garbage, so the collector without background threads leaves the most CPU to it.
set "collector=-XX:+UseSerialGC"
set | findstr /i /r /c:"^OTFS_JAVA_OPTS=.*-XX:+Use.*GC" /c:"^J.*_OPTIONS=.*-XX:+Use.*GC" >nul && set "collector="

"%java%" "@%lib%\jvm.options" %collector% %OTFS_JAVA_OPTS% -cp "%lib%\*" org.otfs.transceiver.Main %*
exit /b %errorlevel%

:missing
>&2 echo otfs: cannot find "%java%": install Java 17 or later, or set JAVA_HOME
exit /b 1
