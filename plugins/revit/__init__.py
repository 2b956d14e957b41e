"""The pyRevit button. Only `document`, `dotnet`, `windows` and `button` touch Revit, pyRevit or .NET."""
