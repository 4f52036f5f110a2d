' Starts one Python for all workbooks, through xlwings' DLL, and hands it each call.
' What runs is fixed by the generated module Settings: nothing here reads a workbook.
Option Explicit
Option Private Module

#If Win64 Then
Private Const DLL_NAME As String = "xlwings64-0.37.8.dll"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-0.37.8.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#Else
Private Const DLL_NAME As String = "xlwings32-0.37.8.dll"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-0.37.8.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal path As LongPtr) As LongPtr
Private Declare PtrSafe Function GetFileAttributesW Lib "kernel32" (ByVal path As LongPtr) As Long
Private Declare PtrSafe Function GetCurrentDirectoryW Lib "kernel32" (ByVal capacity As Long, ByVal buffer As LongPtr) As Long
Private Declare PtrSafe Function SetCurrentDirectoryW Lib "kernel32" (ByVal path As LongPtr) As Long

Private Const PYTHON_MODULE As String = "xlheat._hosts.excel.udfs"
Private Const MODE_START As Long = 1
Private Const MODE_END As Long = -1
Private Const LONGEST_PATH As Long = 32767
Private Const PAUSE_SECONDS As Long = 10
Private Const CANNOT_START As Long = 1000

Private server As Object
Private serverCommand As String
Private starts As Long
Private pausedUntil As Date

Public Function CallPython(ByVal functionName As String, ByRef given As Variant) As Variant
    Dim plain As Variant, answer As Variant, isEarly As Boolean
    CallPython = CVErr(xlErrValue)
    On Error GoTo failed
    ThisWorkbook.WatchWorkbooks
    If Now < pausedUntil Then Exit Function
    plain = PlainArguments(given, isEarly)
    If isEarly Then
        CallPython = CVErr(xlErrNA)
        Exit Function
    End If
    If Not Answered(functionName, plain, answer) Then
        If IsAlive() Then Exit Function
        If Not AnsweredByNewServer(functionName, plain, answer) Then Exit Function
    End If
    MakeErrors answer
    CallPython = answer
    Exit Function
failed:
    Debug.Print "xlheat: " & Err.Description
End Function

' The function wizard calls at each key, and disables the old toolbar meanwhile. So does opening a workbook,
' but there the calling cell has its formula. A cell without one can't be left holding a skipped result.
Public Function IsWizardPreview() As Boolean
    On Error GoTo leave
    If Application.Caller.HasFormula = False Then
        IsWizardPreview = Not Application.CommandBars("Standard").Controls(1).Enabled
    End If
leave:
End Function

Public Sub EndPause()
    pausedUntil = 0
End Sub

Private Function Answered(ByVal functionName As String, ByRef plain As Variant, ByRef answer As Variant) As Boolean
    If server Is Nothing Then Exit Function
    On Error GoTo failed
    ' The parentheses pass copies, which COM needn't send back.
    ' No workbook and no caller: xlwings would call back into Excel to inspect them.
    answer = server.CallUDF(PYTHON_MODULE, functionName & "_in_turns", (plain))
    ' Excel interrupts a COM call of a minute with a dialog, so Python answers False until it is done.
    Do While VarType(answer) = vbBoolean
        answer = server.CallUDF(PYTHON_MODULE, "next_turn", Array())
    Loop
    Answered = True
    Exit Function
failed:
    Debug.Print "xlheat: " & Err.Description
End Function

Private Function IsAlive() As Boolean
    If server Is Nothing Then Exit Function
    On Error Resume Next
    IsAlive = server.Bool(1)
End Function

' After a Python that won't start or stay up, cells fail at once for a while: the longer the try took, the longer.
Private Function AnsweredByNewServer(ByVal functionName As String, ByRef plain As Variant, ByRef answer As Variant) As Boolean
    Dim began As Date
    began = Now
    If Started() Then AnsweredByNewServer = Answered(functionName, plain, answer)
    If Not IsAlive() Then pausedUntil = DateAdd("s", PAUSE_SECONDS * (1 + DateDiff("s", began, Now)), Now)
End Function

Private Function Started() As Boolean
    Dim python As String, dllPath As String, pythonFolder As String, earlierFolder As String
    Dim outcome As Variant
    On Error GoTo failed
    Set server = Nothing
    If Len(serverCommand) > 0 Then XLPyDLLActivateAuto outcome, serverCommand, MODE_END

    python = SettingPython()
    dllPath = SettingDllFolder() & "\" & DLL_NAME
    If Len(python) = 0 Then SearchPathForPython python, dllPath
    If Not Exists(python) Then Err.Raise CANNOT_START, , "Python isn't there: " & python
    ' The bare name in the Declare finds the DLL only once it is loaded.
    If LoadLibraryW(StrPtr(dllPath)) = 0 Then Err.Raise CANNOT_START, , "Can't load " & dllPath

    ' The DLL takes only ANSI text, so Python is started from inside its own folder, whatever its name.
    ' That also keeps Python out of the folder of a received workbook.
    pythonFolder = Left$(python, InStrRev(python, "\"))
    earlierFolder = CurrentFolder()
    If SetCurrentDirectoryW(StrPtr(pythonFolder)) = 0 Then Err.Raise CANNOT_START, , "Can't enter " & pythonFolder

    ' The DLL fills in $(CLSID), and gives each distinct command a server of its own.
    starts = starts + 1
    serverCommand = """.\" & Mid$(python, Len(pythonFolder) + 1) & """ " & SettingArguments() & " $(CLSID) " & starts
    If XLPyDLLActivateAuto(outcome, serverCommand, MODE_START) <> 0 Then Err.Raise CANNOT_START, , CStr(outcome)
    Set server = outcome
    Started = True
    GoTo leave
failed:
    Debug.Print "xlheat: " & Err.Description
leave:
    If Len(earlierFolder) > 0 Then SetCurrentDirectoryW StrPtr(earlierFolder)
End Function

' For an add-in that was built on another system: the first Python on the PATH that has xlwings' DLL.
Private Sub SearchPathForPython(ByRef python As String, ByRef dllPath As String)
    Dim entry As Variant, place As Variant, folder As String
    For Each entry In Split(Environ$("PATH"), ";")
        folder = Trim$(Replace(entry, """", ""))
        If Right$(folder, 1) = "\" Then folder = Left$(folder, Len(folder) - 1)
        ' A relative entry would mean the current folder, which may be a received workbook's.
        If Mid$(folder, 2, 2) = ":\" Or Left$(folder, 2) = "\\" Then
            If Exists(folder & "\python.exe") Then
                For Each place In Array(folder, Left$(folder, InStrRev(folder, "\") - 1), Environ$("APPDATA") & "\Python")
                    If Exists(place & "\" & DLL_NAME) Then
                        python = folder & "\python.exe"
                        dllPath = place & "\" & DLL_NAME
                        Exit Sub
                    End If
                Next place
            End If
        End If
    Next entry
    Err.Raise CANNOT_START, , "No Python on the PATH has " & DLL_NAME
End Sub

Private Function Exists(ByVal path As String) As Boolean
    Exists = (GetFileAttributesW(StrPtr(path)) <> -1)
End Function

Private Function CurrentFolder() As String
    Dim buffer As String, used As Long
    buffer = String$(LONGEST_PATH, vbNullChar)
    used = GetCurrentDirectoryW(LONGEST_PATH, StrPtr(buffer))
    CurrentFolder = Left$(buffer, used)
End Function
