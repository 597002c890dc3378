using System.IO.Compression;
using DsgeGen.Data;
using static DsgeGen.Tests.Data.Download;

namespace DsgeGen.Tests.Data;

/// <summary>The choice of series, and the faults of long and mixed tables. Expected values are those typed in.</summary>
public class SeriesChoiceTests
{
    private const string TwoHeaders = ",dy,,pi,\ndate,EA,US,EA,US\n<{y}Q{q},{x},{a},{x},{b}\n>";
    private const string Stacked = "geo,item,time,value\n<EA,GDP,{y}Q{q},{x}\nUS,GDP,{y}Q{q},{a}\nUS,pi,{y}Q{q},{b}\n>";
    private const string Monthly = "date,dy,pi,u\n<{y}-{m},{a},{b},{x}\n{y}-{m2},,,1\n{y}-{m3},,,2\n>";
    private const string Long = "item,time,value\n<dy,{y}Q{q},{a}\npi,{y}Q{q},{b}\n>";

    [Theory]
    [InlineData("US", "US")]
    [InlineData("dy/US", "us pi")]
    [InlineData("US_dy", "column E")]
    public void AHeaderHasSeveralSpellings(string growth, string inflation) =>
        AssertClean(Bind(TwoHeaders, new() { Columns = [("dy", growth), ("pi", inflation)] }), "1965Q1");

    [Fact]
    public void TheOptionsCombine()
    {
        AssertClean(Bind(Stacked, new() { Columns = [("dy", "US/GDP")] }), "1965Q1");
        AssertClean(Bind(Stacked, new() { Columns = [("dy", "GDP")], Where = [("GEO", "us")] }), "1965Q1");
        var either = new DataFileOptions { Where = [("item", "GDP"), ("item", "pi"), ("geo", "US")], Columns = [("dy", "GDP")] };
        AssertClean(Bind(Stacked, either), "1965Q1");
        AssertClean(Bind("geo,dy,pi\n<EA,{x},{x}\n><US,{a},{b}\n>", new() { Where = [("geo", "US")] }), "1");

        var one = DataText.Read(Write(Stacked), new() { Where = [("item", "pi")] });
        Assert.Equal(Inflation, one["pi"]);
        Assert.Equal(Inflation, one["value"]);
        Assert.Equal(["dy", "pi"], DataText.Read(Write(Long)).Names);
    }

    [Fact]
    public void AnOptionThatFitsNothingIsRefused()
    {
        DataText.Refused(() => Bind(Stacked, new() { Where = [("geo", "USA")] }), "'geo' is 'USA'", "'US' or 'EA'");
        DataText.Refused(() => Bind(Stacked, new() { Where = [("land", "US")] }), "no header 'land'", "'geo'");
        DataText.Refused(() => Bind(Long, new() { Columns = [("dy", "output")] }), "no series 'output' for 'dy'");
        DataText.Refused(() => Bind(Long, new() { Frequency = DataFrequency.Monthly }), "has quarterly dates");
        DataText.Refused(() => Bind(Long, new() { Columns = [("dy", null)] }), "needs a name and a header");
        DataText.Refused(
            () => Bind(Monthly, new() { Columns = [("pi", "u")], Frequency = DataFrequency.Quarterly }),
            "several values in 1965Q1");
    }

    [Theory]
    [InlineData(Long + "dy,1966Q4,7\n", "row 16 and row 18", "1966Q4 is repeated")]
    [InlineData(Long + "dy,1967Q5,7\n", "row 18, column B", "'1967Q5' is not a date")]
    [InlineData(Long + "dy,1967Q1,7,5\n", "row 18 has more cells")]
    [InlineData(Long + "pi,1967Q1,about 7\n", "row 18, column C", "not a number")]
    [InlineData("item,time,value\n<dy,{y}Q{q},{a}\npi,{y}M{m},{b}\npi,{y}M{m2},1\npi,{y}M{m3},1\n>", "monthly values of 'pi'")]
    [InlineData("date,dy,pi\n<{y}Q{q},{a},{b}\n><{y}Q{q},{x},{x}\n>", "1965Q1 is repeated", "DataFileOptions.Cells")]
    [InlineData("<,{y}Q{q}>\ndy<,{a}>\n<,{Y}>\npi<,{b}>\n", "row 3 starts another table")]
    [InlineData("Year,Q1,Q2,Q3,Q4\n1965,1,2,3,4\n1966,5,6,7,8\n", "no column 'dy'", "'Value'")]
    [InlineData("date,dy,pi\n<{y}Q{q},{a} bn,{b}\n>", "'1.62 bn' is not a number")]
    [InlineData("date,dy,pi\n<{y}Q{q},{a}k,{b}\n>", "'1.62k' is not a number")]
    public void AFaultIsNamedWithItsPlace(string file, params string[] parts) => DataText.Refused(() => Bind(file), parts);

    [Theory]
    [InlineData(Long + "dy,1967Q1,1\ndy,1967Q2,1\npi,1967Q2,1\n", 10, "no row of 'pi' for 1967Q1")]
    [InlineData("date,dy,pi\n<{y}-{m},{a},{b}\n{y}-{m2},,1\n{y}-{m3},,2\n>", 24, "fewer values of 'dy'")]
    [InlineData("date,dy,pi\n<{y}-{m},{a},{b}\n{y}-{m2},{a},{b}\n{y}-{m3},{a},{b}\n>", 24, "repeated throughout its quarter")]
    [InlineData("date,dy,pi\n<{Y}Q1,{a},{b}\n{Y}Q2,,\n{Y}Q3,,\n{Y}Q4,,\n>", 32, "Frequency = Annual")]
    [InlineData(Long + "dy,1967Q1,1\npie,1967Q1,1\n", 9, "row 19 is the only row of 'pie'")]
    [InlineData("dy,pi\n<{a},{b}\n>0.816,0.704\n", 9, "row 10 holds the mean")]
    [InlineData("dy,pi\n<{a},{b}\n>\n0.3,0.2\n", 9, "row 11 stands apart")]
    [InlineData("geo,dy,pi\n<US,{a},{b}\n><EA,{x},{x}\n>", 16, "Where = [(\"geo\", \"US\")]")]
    public void WhatIsInDoubtStaysAndIsNamed(string file, int periods, string warning)
    {
        var data = Bind(file);
        Assert.Equal(periods, data.Periods);
        Assert.Contains(warning, string.Join('\n', data.Warnings));
    }

    [Theory]
    [InlineData("date,dy,pi\n<{y}Q{q},{a},{Q1:{b}}\n>", 8)]
    [InlineData("date,dy,pi\n<1965-0{t},{a},{Q1:{b}}\n>", 8)]
    [InlineData("dy,pi\n<{a},{b}\n>0.816,0.604\n", 9)]
    [InlineData("date,dy,,pi\n,%,%,%\n<{y}Q{q},{a},{x},{b}\n>", 8)]
    [InlineData("date,dy,pi,regime\n<{y}Q{q},{a},{b},{Q1:new}\n>", 8)]
    [InlineData("date,dy,pi,10Y,3M\n<{y}Q{q},{a},{b},{x},{x}\n>", 8)]
    [InlineData("t,year,season,dy,pi\n<{t},{y},s{q},{a},{b}\n>", 8)]
    public void ANearMissIsSilent(string file, int periods)
    {
        var data = Bind(file);
        Assert.Equal(periods, data.Periods);
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void TheFrequencyCanBeChosen()
    {
        var months = Bind(Monthly, new() { Frequency = DataFrequency.Monthly });
        Assert.Equal((24, 0), (months.Periods, months.Warnings.Count));
        var years = Bind("date,dy,pi\n<{Y},{a},{b}\n><{y}Q{q},{x},{x}\n>", new() { Frequency = DataFrequency.Annual });
        AssertClean(years, "1965");
        Assert.Empty(years.Warnings);
        Assert.Equal(Growth, DataText.Read(Write(Monthly), new() { Frequency = DataFrequency.Quarterly })["dy"]);

        // The window is chosen before the series, and so their frequency, are known.
        var window = ObservedData.Bind(DataText.Read(Write(Monthly)).Window("1965Q2", "1966Q1"), ["dy"]);
        Assert.Equal(Growth[1..5], window.Values);
    }

    [Theory]
    [InlineData("1999/00|2000/01|2001/02", "1999")]
    [InlineData("2000-01|2000-02|2000-03", "2000M01")]
    [InlineData("IV/1965|I/1966|II/1966", "1965Q4")]
    [InlineData("1965S2|1966S1|1966S2", "1965H2")]
    [InlineData("1Q3|1Q4|2Q1", "3")]
    public void LabelsAreReadNewestFirstToo(string labels, string first)
    {
        var rows = labels.Split('|').Select((label, t) => FormattableString.Invariant($"{label};{t};0\n")).Reverse();
        var data = DataText.Bind(";a;b\n" + string.Concat(rows));
        Assert.Equal(first, data.Dates[0]);
        Assert.Equal([0, 1, 2], data.Series(0));
    }

    [Theory]
    [InlineData("period,shock,value\n1,e,0.5\n1,u,3\n2,e,-1\n2,u,4\n", null, null)]
    [InlineData("scenario,period,e\n1,1,9\n1,2,9\n2,1,0.5\n2,2,-1\n", "scenario", "2")]
    [InlineData("shock,2020Q1,2020Q2,2020Q3,2020Q4\ne,0.5,-1,0,0\n", null, null)]
    [InlineData("policy,u\n0.5,3\n-1,4\n", null, "policy")]
    public void ShocksTakeTheSameShapes(string text, string? header, string? value)
    {
        var options = header is not null ? new DataFileOptions { Where = [(header, value)] }
            : value is not null ? new DataFileOptions { Columns = [("e", value)] }
            : null;
        var shocks = new ShockPaths(DataText.Read(text, options), ["e", "u"]);
        Assert.Equal([0.5, -1], shocks.Paths[0].Path[..2]);
        Assert.Empty(shocks.Warnings);
    }

    [Fact]
    public void AnArchiveIsNamedAsOne()
    {
        using var folder = new ScratchFolder();
        using (var archive = ZipFile.Open(folder.PathOf("bulk.zip"), ZipArchiveMode.Create))
            archive.CreateEntryFromFile(Repository.Data("us.csv"), "us.csv");
        DataText.Refused(() => DataSet.Read(folder.PathOf("bulk.zip")), "compressed archive");
    }

    [Theory]
    [InlineData("<f>1+2</f>", "", true)]
    [InlineData("<f>1+2</f><v/>", "", true)]
    [InlineData("<f>1+2</f><v>0</v>", "<calcPr fullCalcOnLoad=\"1\"/>", true)]
    [InlineData("<f>1-1</f><v>0</v>", "", false)]
    [InlineData("<f>1+2</f><v>3</v>", "<calcPr fullCalcOnLoad=\"1\"/>", false)]
    public void AFormulaWithoutAValueIsNamed(string formula, string calculation, bool isUnsaved)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        using var folder = new ScratchFolder();
        File.Copy(Repository.File("tests/data/faults/data/formula_without_value.xlsx"), folder.PathOf("f.xlsx"));
        using (var archive = ZipFile.Open(folder.PathOf("f.xlsx"), ZipArchiveMode.Update))
        {
            void Change(string part, Func<string, string> change)
            {
                using var stream = archive.GetEntry(part).Open();
                using var reader = new StreamReader(stream);
                string text = change(reader.ReadToEnd());
                stream.SetLength(0);
                stream.Write(System.Text.Encoding.UTF8.GetBytes(text));
            }
            Change("xl/workbook.xml", text => text.Replace("</workbook>", calculation + "</workbook>", StringComparison.Ordinal));
            Change("xl/worksheets/s0.xml",
                _ => $"<worksheet {Main}><sheetData><row><c t=\"inlineStr\"><is><t>y</t></is></c></row>"
                + $"<row><c><v>5</v></c></row><row><c>{formula}</c></row></sheetData></worksheet>");
        }
        var data = ObservedData.Bind(DataSet.Read(folder.PathOf("f.xlsx")), ["y"]);
        Assert.Equal(isUnsaved, double.IsNaN(data.Values[1]));
        Assert.Equal(isUnsaved, data.Warnings.Any(warning => warning.Contains("row 3, column A", StringComparison.Ordinal)));
    }
}
