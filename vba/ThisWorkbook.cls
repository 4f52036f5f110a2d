' Watches for workbooks being opened, to bind their formulas to this add-in.
Option Explicit

Private WithEvents App As Application
Private unfinished As Workbook

Private Sub Workbook_Open()
    Dim book As Workbook
    WatchWorkbooks
    For Each book In Application.Workbooks
        Adopt book
    Next book
End Sub

' Esc offers End, which clears every variable. So each call of a function comes here too.
Public Sub WatchWorkbooks()
    On Error Resume Next
    If App Is Nothing Then Set App = Application
End Sub

Private Sub App_WorkbookOpen(ByVal Wb As Workbook)
    Adopt Wb
End Sub

' A workbook that is leaving Protected View may refuse changes until it has been activated.
Private Sub App_WorkbookActivate(ByVal Wb As Workbook)
    If Wb Is unfinished Then
        ClearNotice
        Adopt Wb
        Set unfinished = Nothing
    End If
End Sub

Private Sub App_WorkbookDeactivate(ByVal Wb As Workbook)
    ClearNotice
End Sub

Private Sub Adopt(ByVal book As Workbook)
    Dim trouble As String
    trouble = BindWorkbook(book, False)
    If Len(trouble) > 0 Then
        Set unfinished = book
        ShowNotice trouble
    End If
End Sub
