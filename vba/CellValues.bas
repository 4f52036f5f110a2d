' Turns a formula's arguments into plain values for Python, and Python's answer into cell values.
Option Explicit
Option Private Module

Private Const DOWN As Long = 1
Private Const ACROSS As Long = 2

' Sets isEarly if a cell among them is still to be calculated. Excel then calls again once it is.
Public Function PlainArguments(ByRef given As Variant, ByRef isEarly As Boolean) As Variant
    Dim plain() As Variant, i As Long
    Dim openRows As Long, openColumns As Long
    If UBound(given) < 0 Then
        PlainArguments = given
        Exit Function
    End If
    ' The whole columns of one call are cut to one height, so that their rows still pair up.
    openRows = 1
    openColumns = 1
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then MeasureOpenEnds given(i), openRows, openColumns
    Next i
    ReDim plain(0 To UBound(given))
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            plain(i) = RangeValues(given(i), openRows, openColumns)
            If HasUncalculated(given(i), plain(i)) Then isEarly = True
        Else
            plain(i) = given(i)
        End If
    Next i
    PlainArguments = plain
End Function

' A date in a cell is a count of days, so Python must know their start to match a date that is text.
Public Function DateSystemSuffix() As String
    Dim from1904 As Boolean
    On Error Resume Next
    from1904 = Application.ActiveWorkbook.Date1904
    ' This fails unless a cell is calling.
    from1904 = Application.Caller.Worksheet.Parent.Date1904
    If from1904 Then DateSystemSuffix = "_1904"
End Function

' Python sends numbers as Double, text as String, and an error as its number, a Long.
' The answer is one value, a 1-D array for one row, or a 2-D array.
Public Sub MakeErrors(ByRef answer As Variant)
    Dim i As Long, j As Long
    If Not IsArray(answer) Then
        If VarType(answer) = vbLong Then answer = CVErr(answer)
    ElseIf IsTable(answer) Then
        For j = LBound(answer, 2) To UBound(answer, 2)
            For i = LBound(answer, 1) To UBound(answer, 1)
                If VarType(answer(i, j)) = vbLong Then answer(i, j) = CVErr(answer(i, j))
            Next i
        Next j
    Else
        For i = LBound(answer) To UBound(answer)
            If VarType(answer(i)) = vbLong Then answer(i) = CVErr(answer(i))
        Next i
    End If
End Sub

Private Function IsTable(ByRef values As Variant) As Boolean
    On Error Resume Next
    IsTable = (UBound(values, 2) >= LBound(values, 2))
End Function

Private Function RangeValues(ByVal target As Range, ByVal openRows As Long, ByVal openColumns As Long) As Variant
    Dim rowCount As Long, columnCount As Long
    If target.Areas.Count > 1 Then
        RangeValues = CVErr(xlErrValue)
    ElseIf target.CountLarge = 1 Then
        RangeValues = target.Value2
    Else
        rowCount = target.Rows.Count
        columnCount = target.Columns.Count
        If IsOpenBelow(target) Then rowCount = Smaller(rowCount, openRows)
        If IsOpenRight(target) Then columnCount = Smaller(columnCount, openColumns)
        If CDbl(rowCount) * columnCount > MOST_CELLS Then
            RangeValues = CVErr(xlErrNum)
        Else
            ' Value would round currency to four places and turn dates into another type.
            RangeValues = target.Resize(rowCount, columnCount).Value2
        End If
    End If
End Function

' A formula that is still to be calculated reads as Empty.
Private Function HasUncalculated(ByVal target As Range, ByRef values As Variant) As Boolean
    Dim i As Long, j As Long, hasAny As Variant
    If Not IsArray(values) Then
        If IsEmpty(values) Then HasUncalculated = target.Cells(1, 1).HasFormula
        Exit Function
    End If
    For j = 1 To UBound(values, ACROSS)
        hasAny = target.Cells(1, j).Resize(UBound(values, DOWN), 1).HasFormula
        If IsNull(hasAny) Then hasAny = True
        If hasAny Then
            For i = 1 To UBound(values, DOWN)
                If IsEmpty(values(i, j)) Then HasUncalculated = target.Cells(i, j).HasFormula
                If HasUncalculated Then Exit Function
            Next i
        End If
    Next j
End Function

' Raises openRows and openColumns to take in the last filled cell of a range that runs to the sheet's edge.
' UsedRange alone won't do: it counts formats, and the very spill that is being calculated.
Private Sub MeasureOpenEnds(ByVal target As Range, ByRef openRows As Long, ByRef openColumns As Long)
    Dim used As Range, values As Variant
    If target.CountLarge = 1 Then Exit Sub
    If target.Areas.Count > 1 Then Exit Sub
    If Not (IsOpenBelow(target) Or IsOpenRight(target)) Then Exit Sub
    Set used = Application.Intersect(target, target.Worksheet.UsedRange)
    If used Is Nothing Then Exit Sub
    values = used.Value2
    If IsOpenBelow(target) Then Extend openRows, used.Row - target.Row, LastFilled(values, DOWN)
    If IsOpenRight(target) Then Extend openColumns, used.Column - target.Column, LastFilled(values, ACROSS)
End Sub

Private Sub Extend(ByRef extent As Long, ByVal skipped As Long, ByVal filled As Long)
    If filled > 0 And skipped + filled > extent Then extent = skipped + filled
End Sub

' The last row (DOWN) or column (ACROSS) that holds anything, or 0.
Private Function LastFilled(ByRef values As Variant, ByVal direction As Long) As Long
    Dim along As Long, beside As Long, isFilled As Boolean
    If Not IsArray(values) Then
        If Not IsEmpty(values) Then LastFilled = 1
        Exit Function
    End If
    For along = UBound(values, direction) To 1 Step -1
        For beside = 1 To UBound(values, DOWN + ACROSS - direction)
            If direction = DOWN Then
                isFilled = Not IsEmpty(values(along, beside))
            Else
                isFilled = Not IsEmpty(values(beside, along))
            End If
            If isFilled Then
                LastFilled = along
                Exit Function
            End If
        Next beside
    Next along
End Function

Private Function IsOpenBelow(ByVal target As Range) As Boolean
    IsOpenBelow = (target.Row + target.Rows.Count > target.Worksheet.Rows.Count)
End Function

Private Function IsOpenRight(ByVal target As Range) As Boolean
    IsOpenRight = (target.Column + target.Columns.Count > target.Worksheet.Columns.Count)
End Function

Private Function Smaller(ByVal first As Long, ByVal other As Long) As Long
    If first < other Then Smaller = first Else Smaller = other
End Function
