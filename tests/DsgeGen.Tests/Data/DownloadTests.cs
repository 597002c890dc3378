using static DsgeGen.Tests.Data.Download;

namespace DsgeGen.Tests.Data;

/// <summary>The shapes in which statistical offices and programs give data. The expected values are those typed in.</summary>
public class DownloadTests
{
    /// <summary>For each shape the first date, the file, and a part of the warning; none if there must be no warning.</summary>
    private static readonly Dictionary<string, (string First, string File, string Warning)> Plain = new()
    {
        ["FRED-QD"] =
            ("1965Q1", "sasdate,dy,pi\nfactors,0,1\ntransform,5,6\n<{m3}/1/{y},{a},{b}\n>,,\n", "row 3 has numbers but no"),
        ["FRED, with a monthly series"] = (
            "1965Q1", "observation_date,dy,pi,u\n<{y}-{m}-01,{a},{b},{x}\n{y}-{m2}-01,,,5\n{y}-{m3}-01,.,.,6\n>1967-01-01,,,7\n",
            "read as quarters"),
        ["one series at each end of the quarter"] =
            ("1965Q1", "date,dy,pi\n<{y}M{m},{a},\n{y}M{m2},,\n{y}M{m3},,{b}\n>", "read as quarters"),
        ["quarters on daily rows"] =
            ("1965Q1", "date,dy,pi,r\n<{y}-{m}-01,{a},{b},1\n{y}-{m}-02,,,{x}\n{y}-{m}-03,,,2\n>", "read as quarters"),
        ["years on monthly rows"] = ("1965", "date,dy,pi\n<{Y}-01,{a},{b}\n{Y}-02,,\n{Y}-03,,\n>", "read as years"),
        ["Eurostat TSV"] = (
            "1965Q1", "freq,item,geo\\TIME_PERIOD<\t{y}-Q{q} >\nQ,c,DE<\t: c>\nQ,dy,DE<\t{a} {p}>\nQ,pi,DE<\t{b} >\n",
            "flagged 'p'"),
        ["Eurostat TSV, years first and newest first"] = (
            "1965Q1", "item,geo\\time\t1966 \t1965 <-\t{y}Q{q} >\ndy,DE\t9 e\t8<-\t{a} >\npi,DE\t: \t7<-\t{b} >\n",
            "annual values"),
        ["Eurostat's browser"] = (
            "1965Q1",
            "Dataset:,GDP\n\nTIME<,{y}-Q{q},>\nITEM (Labels)\ndy<,{a},{p}>\npi<,{b},>\n\n:,not available\np,provisional\n",
            "flagged 'p'"),
        ["SDMX-CSV"] = (
            "1965Q1",
            "DATAFLOW,LAST UPDATE,freq,item,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n<E:X(1.0),15/09/26 "
                + "23:00:00,Q,dy,DE,{y}-Q{q},{a},{p}\n>"
            + "<E:X(1.0),15/09/26 23:00:00,Q,pi,DE,{y}-Q{q},{b},\n>", "flagged 'p'"),
        ["OECD, with three frequencies"] = (
            "1965Q1",
            "SUBJECT,FREQUENCY,TIME,PowerCode Code,Value\ndy,A,1965,0,9\ndy,A,1966,0,8\n<dy,Q,{y}-Q{q},0,{a}\n"
                + "><pi,Q,{y}-Q{q},0,{b}\n>"
            + "<pi,M,{y}-{m},0,{x}\npi,M,{y}-{m2},0,1\npi,M,{y}-{m3},0,2\n>", "monthly and annual values"),
        ["ECB, with a longer series"] = (
            "1965Q1",
            "KEY,ITEM,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS\nM.u,u,1964-Q4,1,A,2\n<M.u,u,{y}-Q{q},{x},A,2\n"
                + ">M.u,u,1967-Q1,1,A,2\n"
            + "<M.dy,dy,{y}-Q{q},{a},A,2\n><M.pi,pi,{y}-Q{q},{b},A,4\n>", null),
        ["DBnomics"] = (
            "1965Q1",
            ",@frequency,indexed_at,series_code,original_period,period,original_value,value\n"
            + "<{t},quarterly,2024-01-05,dy,{y}-Q{q},{y}-{m}-01,{a},{a}\n"
            + "><{t},quarterly,2024-01-05,pi,{y}-Q{q},{y}-{m}-01,{b},{b}\n>",
            null),
        ["Statistics Canada"] = (
            "1965Q1",
            "REF_DATE,GEO,Estimates,UOM_ID,VECTOR,COORDINATE,VALUE,STATUS,DECIMALS\n"
            + "<{y}-{m},Canada,dy,81,v1,1.1,{a},,1\n{y}-{m},Canada,pi,17,v2,1.2,{b},,1\n>", null),
        ["BLS"] = (
            "1965Q1", "Series ID,Year,Period,Value\n<dy,{y},Q0{q},{a}\n>dy,1966,Q05,9\n<pi,{y},Q0{q},{b}\n>pi,1966,Q05,8(P)\n",
            "annual values"),
        ["a tidy table, dated at either end"] =
            ("1965Q1", "date,name,x\n<{y}-{m}-01,dy,{a}\n{y}-{m3}-28,pi,{b}\n{y}-{m}-01,u,{x}\n>", null),
        ["World Bank"] =
            ("1965", "Source,WDI,\n\nCountry Name,Indicator Name,Code,<{Y},>\nUS,dy,N.1,<{a},>\nUS,pi,N.2,<{b},>\n", null),
        ["World Bank DataBank"] = (
            "1965", "Country Name,Series Name<,{Y} [YR{Y}]>\nUS,u<,..>\nUS,dy<,{a}>\nUS,pi<,{b}>\n,,\nLast Updated: "
                + "07/01/2025,,\n", null),
        ["IMF WEO"] = (
            "1965", "Code\tISO\tSubject\tScale<\t{Y}>\tEstimates Start After\n111\tUSA\tdy\t<\t{a}>\t1971\n"
                + "111\tUSA\tpi\tUnits<\t{b}>\t1970\n",
            "has numbers but no date"),
        ["IMF IFS and BIS"] = (
            "1965Q1", "Name,Code,Indicator,Attribute,1965,1966<,{y}Q{q}><,{y}M{m}>,\nUS,111,dy,Value,1,2<,{a}><,>,\n"
            + "US,111,dy,Status,,<,e><,>,\nUS,111,pi,Value,1,2<,{b}><,>,\n", "annual values"),
        ["ONS"] = (
            "1965Q1", "Title,dy,pi,u\nCDID,IHYQ,L8GG,MGSX\nRelease date,13-02-2026,13-02-2026,13-02-2026\nImportant notes,,,\n"
            + "1965,9,8,7\n1966,9,8,7\n<{y} Q{q},{a},{b},{x}\n>1965 JAN,,1,2\n1965 FEB,,1,2\n1965 MAR,,1,2\n",
            "monthly and annual"),
        ["a year above each four quarters"] = ("1965Q1", ",dy,pi\n<{Q1:{y},9,8\n}Q{q},{a},{b}\n>", "annual values"),
        ["a year beside the first quarter"] = ("1965Q1", "period,dy,pi\n<{Q1:{y} }Q{q},{a},{b}\n>", null),
        ["labels after the dates"] = ("1965", "<{Y},>item\n<{a},>dy\n<{b},>pi\n", null),
        ["BEA"] = ("1965Q1", "Table 1\nLine,<,{y}>\nLine,<,Q{q}>\n1,  dy<,{a}>\n,Addenda:\n2,pi<,{b}>\n", null),
        ["years merged above quarters"] = ("1965Q1", "GDP\n<,{Q1:{y}}>\n<,Q{q}>\ndy<,{a}>\npi<,{b}>\n", null),
        ["annual columns beside quarterly"] =
            ("1965Q1", ",1965,1966<,{Q1:{y}}>\n,,<,Q{q}>\ndy,9,8<,{a}>\npi,7,6<,{b}>\n", "annual values"),
        ["a year's column before its quarters"] =
            ("1965Q1", "<{Q1:,{y}},>\n<{Q1:,Year},Q{q}>\ndy<{Q1:,9},{a}>\npi<{Q1:,8},{b}>\n", "annual values"),
        ["Bundesbank"] = (
            "1965Q1", "\"\";dy;dy_FLAGS;pi;pi_FLAGS\nunit;%;;%;\nlast update;2026-10-09 12:07:30;;2026-10-09 12:07:30;\n"
            + "<{y}-Q{q};{a};{p};{b};\n>\"\";Remark;;;\n", "flagged 'p'"),
        ["INSEE"] = (
            "1965Q1", "Libellé;idBank;Dernière mise à jour;Période<;{y}-T{q}>\ndy;0101;30/01/2026 07:30;<;{a}>\nCodes;;;<;A>\n"
            + "pi;0102;30/01/2026 07:30;<;{b}>\nCodes;;;<;A>\n", null),
        ["ABS"] = (
            "1965Q1", ",Growth ;,Prices ;,c,d\nUnit,Percent,Percent,$,$\nSeries Start,Mar-1965,Mar-1965,Mar-1965,Jun-1965\n"
            + "No. Obs,8,8,8,7\nSeries ID,dy,pi,A1,A2\n<{y}-{m3}-01,{a},{b},1,2\n>", null),
        ["values and flags under merged names"] =
            ("1965Q1", ",dy,,pi,\ndate,value,flag,value,flag\n<{y}Q{q},{a},{p},{b},\n>", "flagged 'p'"),
        ["names in two rows"] = ("1965", "year,dy,Prices,\n,,u,pi\n<{Y},{a},{x},{b}\n>", null),
        ["flags in brackets"] = ("1965Q1", "date,dy,pi\n<{y}Q{q},{a}(P),{b}*\n>", "flagged 'P' or '*'"),
        ["flagged years"] = ("1965", "year,dy,pi\n<{Y}{p},{a},{b}\n>", "flagged 'p'"),
        ["Stata"] = ("1965Q1", "country,qdate,dy,pi\n<US,{y}q{q},{a},{b}\n>", null),
        ["dseries, Y"] = ("1965", ",dy,pi\n<-{Y}Y,{a},{b}\n>", null),
        ["dseries, A"] = ("1965", ",dy,pi\n<-{Y}A,{a},{b}\n>", null),
        ["dseries without dates"] = ("1", ",dy,pi\n<-{t}Y,{a},{b}\n>", null),
        ["weeks"] = ("1965-01-04", ",dy,pi\n<-1965W{t},{a},{b}\n>", null),
        ["fiscal years"] = ("1965", ",dy,pi\n<-FY{Y},{a},{b}\n>", null),
        ["ordinal quarters"] = ("1965Q1", ",dy,pi\n<-{q}th quarter {y},{a},{b}\n>", null),
        ["labels that are no dates"] = ("1", ",dy,pi\n<wave {t},{a},{b}\n>", "'wave 1' to 'wave 8' are not read as dates"),
        ["labels after an index"] = ("1", ",wave,dy,pi\n<{t},w{t},{a},{b}\n>", "column B: the labels"),
        ["one label throughout"] = ("1", "country,dy,pi\n<US,{a},{b}\n>", null),
        ["summaries below an empty line"] = ("1", "dy,pi\n<{a},{b}\n>\n0.816,0.704\n2.5,1.24\n", "row 12 is taken for a summary"),
    };

    /// <summary>The series that are wanted come first in each, since the message's example takes the first.</summary>
    private static readonly Dictionary<string, (string First, string File, string Message)> Ambiguous = new()
    {
        ["countries under names"] =
            ("1965Q1", ",dy,,pi,\ndate,US,EA,US,EA\n<{y}Q{q},{a},{x},{b},{x}\n>", "'dy/US' in column B and 'dy/EA' in column C"),
        ["names under countries"] =
            ("1965Q1", ",US,,Euro area,\ndate,dy,pi,dy,pi\n<{y}Q{q},{a},{b},{x},{x}\n>", "'Euro area/dy'"),
        ["two headers below a title"] =
            ("1965Q1", "Source:,,Eurostat\n,dy,,pi,\ndate,US,EA,US,EA\n<{y}Q{q},{a},{x},{b},{x}\n>", "'dy/EA' in column C"),
        ["two headers and no dates"] = ("1", "dy,,pi,\nUS,EA,US,EA\n<{a},{x},{b},{x}\n>", "'dy/EA'"),
        ["three headers"] = (
            "1965Q1", ",dy,,,,pi\n,US,,EA,,US\n,sa,nsa,sa,nsa,sa\n<{y}Q{q},{a},{x},{x},{x},{b}\n>", "4 series for 'dy'"),
        ["pandas MultiIndex"] =
            ("1965", "item,dy,dy,pi,pi\ngeo,US,EA,US,EA\nyear,,,,\n<{Y},{a},{x},{b},{x}\n>", "'geo' is 'US' or 'EA'"),
        ["a repeated name"] = ("1965Q1", "date,dy,pi,dy\n<{y}Q{q},{a},{b},{x}\n>", "repeated, in column B and column D"),
        ["Penn World Table"] = (
            "1965", "countrycode,country,year,dy,pi,i_cig\n<USA,United States,{Y},{a},{b},Benchmark\n><DEU,Germany,{Y},{x},,\n>",
            "'countrycode' is 'USA' or 'DEU'"),
        ["a panel with numbered countries"] =
            ("1965Q1", "id,year,quarter,dy,pi\n<1,{y},{q},{a},{b}\n2,{y},{q},{x},{x}\n>", "'id' is '1' or '2'"),
        ["a panel with a count of its rows"] = (
            "1965Q1", "obs,geo,date,dy,pi\n<{t},US,{y}Q{q},{a},{b}\n>9,EA,1965Q1,1,2\n10,EA,1965Q2,1,2\n11,EA,1965Q3,1,2\n",
            "'geo'"),
        ["a panel with merged countries"] =
            ("1965Q1", "geo,date,dy,pi\nUS<,{y}Q{q},{a},{b}\n>EA<,{y}Q{q},{x},{x}\n>", "'geo' is 'US' or 'EA'"),
        ["vintages"] = (
            "1965Q1", "vintage,date,dy,pi\n<2020-01-05,{y}Q{q},{a},{b}\n><2020-04-05,{y}Q{q},{x},{x}\n>",
            "'vintage' is '2020-01-05'"),
        ["a long panel"] = (
            "1965Q1", "geo,item,time,value\n<US,dy,{y}Q{q},{a}\nUS,pi,{y}Q{q},{b}\nEA,dy,{y}Q{q},{x}\nEA,pi,{y}Q{q},{x}\n>",
            "'geo'"),
        ["units that differ by series"] = (
            "1965Q1", "item,unit,time,value\n<dy,pc,{y}Q{q},{a}\ndy,eur,{y}Q{q},{x}\npi,idx,{y}Q{q},{b}\n>", "'dy/eur'"),
        ["countries in rows"] = (
            "1965", "Country Name,Indicator<,{Y}>\nUnited States,dy<,{a}>\nUnited States,pi<,{b}>\nItaly,dy<,{x}>\n"
                + "Italy,pi<,{x}>\n",
            "'Country Name' is 'United States' or 'Italy'"),
        ["countries in Eurostat's key"] = (
            "1965", "item,geo\\time<\t{Y}>\ndy,DE<\t{a}>\ndy,FR<\t{x}>\npi,DE<\t{b}>\npi,FR<\t{x}>\n", "'geo' is 'DE' or 'FR'"),
        ["countries as headings of rows"] =
            ("1965", "<,{Y}>\nUS\ndy<,{a}>\npi<,{b}>\nEA\ndy<,{x}>\npi<,{x}>\n", "row 3 and row 6"),
        ["codes for names"] = ("1965Q1", "date,GDPC1,DEFL\n<{y}Q{q},{a},{b}\n>", "It has 'GDPC1' and 'DEFL'"),
        ["units in the names"] = ("1965Q1", "date,u,pi (%),dy (%)\n<{y}Q{q},{x},{b},{a}\n>", "Did you mean 'dy (%)'?"),
        ["codes in a long table"] =
            ("1965Q1", "geo,item,time,value\n<US,GDP,{y}Q{q},{a}\nUS,DEFL,{y}Q{q},{b}\n>", "It has 'GDP' and 'DEFL'"),
        ["descriptions in rows"] = ("1965", "Line,<,{Y}>\n1,Real output<,{a}>\n2,All prices<,{b}>\n", "has no row 'dy'"),
    };

    public static TheoryData<string> PlainShapes => [.. Plain.Keys];

    public static TheoryData<string> AmbiguousShapes => [.. Ambiguous.Keys];

    [Theory, MemberData(nameof(PlainShapes))]
    public void ADownloadGivesTheCleanSeries(string shape)
    {
        var (first, file, warning) = Plain[shape];
        var data = Bind(file);
        AssertClean(data, first);
        if (warning is null) Assert.Empty(data.Warnings);
        else Assert.Contains(warning, string.Join('\n', data.Warnings));
    }

    [Theory, MemberData(nameof(AmbiguousShapes))]
    public void TheOptionInTheMessageSettlesIt(string shape)
    {
        var (first, file, part) = Ambiguous[shape];
        string message = Assert.Throws<InputException>(() => Bind(file)).Message;
        Assert.Contains(part, message);
        AssertClean(Bind(file, Following(message, new())), first);
    }
}
