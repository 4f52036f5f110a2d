' What a user can run, by pressing Alt+F8 and typing its name. Nothing else in the add-in shows a dialog.
Option Explicit

' Enters every call of the active workbook again, even those that weren't surely ours when it was opened.
Public Sub XLHEAT_RECONNECT()
    Dim book As Workbook, question As String, trouble As String, earlierKey As Long, hasCalls As Boolean
    ThisWorkbook.WatchWorkbooks
    Set book = Application.ActiveWorkbook
    If book Is Nothing Then
        MsgBox "Open the workbook first, and click Enable Editing if Excel asks.", vbInformation, "xlheat"
        Exit Sub
    End If
    earlierKey = Application.EnableCancelKey
    Application.EnableCancelKey = xlDisabled
    hasCalls = Survey(book)
    Application.EnableCancelKey = earlierKey
    If Not hasCalls Then
        MsgBox "No formula in " & book.Name & " needs the xlheat add-in.", vbInformation, "xlheat"
        Exit Sub
    End If
    question = "Have xlheat calculate these functions in " & book.Name & "? Choose Cancel if any of them belongs to another add-in."
    If MsgBox(question & vbLf & vbLf & MentionedFunctions(), vbOKCancel + vbQuestion, "xlheat") <> vbOK Then Exit Sub
    ClearNotice
    EndPause
    trouble = BindWorkbook(book, True)
    If Len(trouble) > 0 Then
        MsgBox trouble, vbExclamation, "xlheat"
    Else
        book.Saved = False
        MsgBox "The formulas are connected to xlheat. Save the workbook to keep them so.", vbInformation, "xlheat"
    End If
End Sub
