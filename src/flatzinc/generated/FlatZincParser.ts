
import * as antlr from "antlr4ng";
import { Token } from "antlr4ng";

// for running tests with parameters, TODO: discuss strategy for typed parameters in CI
// eslint-disable-next-line no-unused-vars
type int = number;


export class FlatZincParser extends antlr.Parser {
    public static readonly T__0 = 1;
    public static readonly T__1 = 2;
    public static readonly T__2 = 3;
    public static readonly T__3 = 4;
    public static readonly T__4 = 5;
    public static readonly T__5 = 6;
    public static readonly T__6 = 7;
    public static readonly T__7 = 8;
    public static readonly T__8 = 9;
    public static readonly T__9 = 10;
    public static readonly T__10 = 11;
    public static readonly T__11 = 12;
    public static readonly T__12 = 13;
    public static readonly T__13 = 14;
    public static readonly T__14 = 15;
    public static readonly T__15 = 16;
    public static readonly T__16 = 17;
    public static readonly T__17 = 18;
    public static readonly T__18 = 19;
    public static readonly T__19 = 20;
    public static readonly T__20 = 21;
    public static readonly T__21 = 22;
    public static readonly T__22 = 23;
    public static readonly T__23 = 24;
    public static readonly INTEGER_ARRAY = 25;
    public static readonly CLOSE_PARENTHESIS = 26;
    public static readonly CLOSE_BRACKET = 27;
    public static readonly CLOSE_BRACE = 28;
    public static readonly INTEGER = 29;
    public static readonly FLOAT = 30;
    public static readonly INFINITY = 31;
    public static readonly IDENTIFIER = 32;
    public static readonly STRING = 33;
    public static readonly WHITESPACE = 34;
    public static readonly LINE_COMMENT = 35;
    public static readonly BLOCK_COMMENT = 36;
    public static readonly RULE_item = 0;
    public static readonly RULE_typeInstance = 1;
    public static readonly RULE_expression = 2;
    public static readonly RULE_numbers = 3;

    public static readonly literalNames = [
        null, "'predicate'", "'('", "':'", "','", "';'", "'::'", "'='", 
        "'constraint'", "'solve'", "'satisfy'", "'minimize'", "'maximize'", 
        "'array'", "'['", "'int'", "'of'", "'var'", "'set'", "'bool'", "'float'", 
        "'true'", "'false'", "'..'", "'{'"
    ];

    public static readonly symbolicNames = [
        null, null, null, null, null, null, null, null, null, null, null, 
        null, null, null, null, null, null, null, null, null, null, null, 
        null, null, null, "INTEGER_ARRAY", "CLOSE_PARENTHESIS", "CLOSE_BRACKET", 
        "CLOSE_BRACE", "INTEGER", "FLOAT", "INFINITY", "IDENTIFIER", "STRING", 
        "WHITESPACE", "LINE_COMMENT", "BLOCK_COMMENT"
    ];
    public static readonly ruleNames = [
        "item", "typeInstance", "expression", "numbers",
    ];

    public get grammarFileName(): string { return "FlatZinc.g4"; }
    public get literalNames(): (string | null)[] { return FlatZincParser.literalNames; }
    public get symbolicNames(): (string | null)[] { return FlatZincParser.symbolicNames; }
    public get ruleNames(): string[] { return FlatZincParser.ruleNames; }
    public get serializedATN(): number[] { return FlatZincParser._serializedATN; }

    protected createFailedPredicateException(predicate?: string, message?: string): antlr.FailedPredicateException {
        return new antlr.FailedPredicateException(this, predicate, message);
    }

    public constructor(input: antlr.TokenStream) {
        super(input);
        this.interpreter = new antlr.ParserATNSimulator(this, FlatZincParser._ATN, FlatZincParser.decisionsToDFA, new antlr.PredictionContextCache());
    }
    public item(): ItemContext {
        let localContext = new ItemContext(this.context, this.state);
        this.enterRule(localContext, 0, FlatZincParser.RULE_item);
        let _la: number;
        try {
            this.state = 81;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.T__0:
                this.enterOuterAlt(localContext, 1);
                {
                this.state = 8;
                this.match(FlatZincParser.T__0);
                this.state = 9;
                this.match(FlatZincParser.IDENTIFIER);
                this.state = 10;
                this.match(FlatZincParser.T__1);
                this.state = 24;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 3776880640) !== 0)) {
                    {
                    this.state = 11;
                    this.typeInstance();
                    this.state = 12;
                    this.match(FlatZincParser.T__2);
                    this.state = 13;
                    this.match(FlatZincParser.IDENTIFIER);
                    this.state = 21;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                    while (_la === 4) {
                        {
                        {
                        this.state = 14;
                        this.match(FlatZincParser.T__3);
                        this.state = 15;
                        this.typeInstance();
                        this.state = 16;
                        this.match(FlatZincParser.T__2);
                        this.state = 17;
                        this.match(FlatZincParser.IDENTIFIER);
                        }
                        }
                        this.state = 23;
                        this.errorHandler.sync(this);
                        _la = this.tokenStream.LA(1);
                    }
                    }
                }

                this.state = 26;
                this.match(FlatZincParser.CLOSE_PARENTHESIS);
                this.state = 27;
                this.match(FlatZincParser.T__4);
                }
                break;
            case FlatZincParser.T__12:
            case FlatZincParser.T__14:
            case FlatZincParser.T__16:
            case FlatZincParser.T__17:
            case FlatZincParser.T__18:
            case FlatZincParser.T__19:
            case FlatZincParser.T__23:
            case FlatZincParser.INTEGER:
            case FlatZincParser.FLOAT:
            case FlatZincParser.INFINITY:
                this.enterOuterAlt(localContext, 2);
                {
                this.state = 28;
                localContext._declared = this.typeInstance();
                this.state = 29;
                this.match(FlatZincParser.T__2);
                this.state = 30;
                localContext._name = this.match(FlatZincParser.IDENTIFIER);
                this.state = 35;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                while (_la === 6) {
                    {
                    {
                    this.state = 31;
                    this.match(FlatZincParser.T__5);
                    this.state = 32;
                    localContext._expression = this.expression();
                    localContext._annotations.push(localContext._expression!);
                    }
                    }
                    this.state = 37;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                }
                this.state = 40;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                if (_la === 7) {
                    {
                    this.state = 38;
                    this.match(FlatZincParser.T__6);
                    this.state = 39;
                    localContext._value = this.expression();
                    }
                }

                this.state = 42;
                this.match(FlatZincParser.T__4);
                }
                break;
            case FlatZincParser.T__7:
                this.enterOuterAlt(localContext, 3);
                {
                this.state = 44;
                localContext._constraint = this.match(FlatZincParser.T__7);
                this.state = 45;
                localContext._name = this.match(FlatZincParser.IDENTIFIER);
                this.state = 46;
                this.match(FlatZincParser.T__1);
                this.state = 55;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                if (((((_la - 14)) & ~0x1F) === 0 && ((1 << (_la - 14)) & 1019265) !== 0)) {
                    {
                    this.state = 47;
                    localContext._expression = this.expression();
                    localContext._operands.push(localContext._expression!);
                    this.state = 52;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                    while (_la === 4) {
                        {
                        {
                        this.state = 48;
                        this.match(FlatZincParser.T__3);
                        this.state = 49;
                        localContext._expression = this.expression();
                        localContext._operands.push(localContext._expression!);
                        }
                        }
                        this.state = 54;
                        this.errorHandler.sync(this);
                        _la = this.tokenStream.LA(1);
                    }
                    }
                }

                this.state = 57;
                this.match(FlatZincParser.CLOSE_PARENTHESIS);
                this.state = 62;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                while (_la === 6) {
                    {
                    {
                    this.state = 58;
                    this.match(FlatZincParser.T__5);
                    this.state = 59;
                    localContext._expression = this.expression();
                    localContext._annotations.push(localContext._expression!);
                    }
                    }
                    this.state = 64;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                }
                this.state = 65;
                this.match(FlatZincParser.T__4);
                }
                break;
            case FlatZincParser.T__8:
                this.enterOuterAlt(localContext, 4);
                {
                this.state = 66;
                localContext._solve = this.match(FlatZincParser.T__8);
                this.state = 71;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                while (_la === 6) {
                    {
                    {
                    this.state = 67;
                    this.match(FlatZincParser.T__5);
                    this.state = 68;
                    localContext._expression = this.expression();
                    localContext._annotations.push(localContext._expression!);
                    }
                    }
                    this.state = 73;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                }
                this.state = 77;
                this.errorHandler.sync(this);
                switch (this.tokenStream.LA(1)) {
                case FlatZincParser.T__9:
                    {
                    this.state = 74;
                    this.match(FlatZincParser.T__9);
                    }
                    break;
                case FlatZincParser.T__10:
                case FlatZincParser.T__11:
                    {
                    this.state = 75;
                    localContext._direction = this.tokenStream.LT(1);
                    _la = this.tokenStream.LA(1);
                    if(!(_la === 11 || _la === 12)) {
                        localContext._direction = this.errorHandler.recoverInline(this);
                    }
                    else {
                        this.errorHandler.reportMatch(this);
                        this.consume();
                    }
                    this.state = 76;
                    localContext._objective = this.expression();
                    }
                    break;
                default:
                    throw new antlr.NoViableAltException(this);
                }
                this.state = 79;
                this.match(FlatZincParser.T__4);
                this.state = 80;
                this.match(FlatZincParser.EOF);
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public typeInstance(): TypeInstanceContext {
        let localContext = new TypeInstanceContext(this.context, this.state);
        this.enterRule(localContext, 2, FlatZincParser.RULE_typeInstance);
        let _la: number;
        try {
            this.enterOuterAlt(localContext, 1);
            {
            this.state = 101;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            if (_la === 13) {
                {
                this.state = 83;
                localContext._array = this.match(FlatZincParser.T__12);
                this.state = 84;
                this.match(FlatZincParser.T__13);
                this.state = 87;
                this.errorHandler.sync(this);
                switch (this.tokenStream.LA(1)) {
                case FlatZincParser.T__14:
                    {
                    this.state = 85;
                    this.match(FlatZincParser.T__14);
                    }
                    break;
                case FlatZincParser.T__23:
                case FlatZincParser.INTEGER:
                case FlatZincParser.FLOAT:
                case FlatZincParser.INFINITY:
                    {
                    this.state = 86;
                    localContext._indexSet = this.numbers();
                    }
                    break;
                default:
                    throw new antlr.NoViableAltException(this);
                }
                this.state = 96;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                while (_la === 4) {
                    {
                    {
                    this.state = 89;
                    localContext._moreIndices = this.match(FlatZincParser.T__3);
                    this.state = 92;
                    this.errorHandler.sync(this);
                    switch (this.tokenStream.LA(1)) {
                    case FlatZincParser.T__14:
                        {
                        this.state = 90;
                        this.match(FlatZincParser.T__14);
                        }
                        break;
                    case FlatZincParser.T__23:
                    case FlatZincParser.INTEGER:
                    case FlatZincParser.FLOAT:
                    case FlatZincParser.INFINITY:
                        {
                        this.state = 91;
                        this.numbers();
                        }
                        break;
                    default:
                        throw new antlr.NoViableAltException(this);
                    }
                    }
                    }
                    this.state = 98;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                }
                this.state = 99;
                this.match(FlatZincParser.CLOSE_BRACKET);
                this.state = 100;
                this.match(FlatZincParser.T__15);
                }
            }

            this.state = 104;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            if (_la === 17) {
                {
                this.state = 103;
                localContext._variable = this.match(FlatZincParser.T__16);
                }
            }

            this.state = 108;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            if (_la === 18) {
                {
                this.state = 106;
                localContext._set_ = this.match(FlatZincParser.T__17);
                this.state = 107;
                this.match(FlatZincParser.T__15);
                }
            }

            this.state = 112;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.T__14:
            case FlatZincParser.T__18:
            case FlatZincParser.T__19:
                {
                this.state = 110;
                localContext._base = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!((((_la) & ~0x1F) === 0 && ((1 << _la) & 1605632) !== 0))) {
                    localContext._base = this.errorHandler.recoverInline(this);
                }
                else {
                    this.errorHandler.reportMatch(this);
                    this.consume();
                }
                }
                break;
            case FlatZincParser.T__23:
            case FlatZincParser.INTEGER:
            case FlatZincParser.FLOAT:
            case FlatZincParser.INFINITY:
                {
                this.state = 111;
                localContext._domain = this.numbers();
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public expression(): ExpressionContext {
        let localContext = new ExpressionContext(this.context, this.state);
        this.enterRule(localContext, 4, FlatZincParser.RULE_expression);
        let _la: number;
        try {
            this.state = 147;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.IDENTIFIER:
                this.enterOuterAlt(localContext, 1);
                {
                this.state = 114;
                localContext._name = this.match(FlatZincParser.IDENTIFIER);
                this.state = 131;
                this.errorHandler.sync(this);
                switch (this.tokenStream.LA(1)) {
                case FlatZincParser.T__1:
                    {
                    this.state = 115;
                    localContext._call = this.match(FlatZincParser.T__1);
                    this.state = 124;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                    if (((((_la - 14)) & ~0x1F) === 0 && ((1 << (_la - 14)) & 1019265) !== 0)) {
                        {
                        this.state = 116;
                        localContext._expression = this.expression();
                        localContext._entries.push(localContext._expression!);
                        this.state = 121;
                        this.errorHandler.sync(this);
                        _la = this.tokenStream.LA(1);
                        while (_la === 4) {
                            {
                            {
                            this.state = 117;
                            this.match(FlatZincParser.T__3);
                            this.state = 118;
                            localContext._expression = this.expression();
                            localContext._entries.push(localContext._expression!);
                            }
                            }
                            this.state = 123;
                            this.errorHandler.sync(this);
                            _la = this.tokenStream.LA(1);
                        }
                        }
                    }

                    this.state = 126;
                    this.match(FlatZincParser.CLOSE_PARENTHESIS);
                    }
                    break;
                case FlatZincParser.INTEGER_ARRAY:
                    {
                    this.state = 127;
                    localContext._subscript = this.match(FlatZincParser.INTEGER_ARRAY);
                    }
                    break;
                case FlatZincParser.T__13:
                    {
                    this.state = 128;
                    this.match(FlatZincParser.T__13);
                    this.state = 129;
                    localContext._subscript = this.match(FlatZincParser.INTEGER);
                    this.state = 130;
                    this.match(FlatZincParser.CLOSE_BRACKET);
                    }
                    break;
                case FlatZincParser.T__3:
                case FlatZincParser.T__4:
                case FlatZincParser.T__5:
                case FlatZincParser.T__6:
                case FlatZincParser.T__9:
                case FlatZincParser.T__10:
                case FlatZincParser.T__11:
                case FlatZincParser.CLOSE_PARENTHESIS:
                case FlatZincParser.CLOSE_BRACKET:
                    break;
                default:
                    break;
                }
                }
                break;
            case FlatZincParser.T__20:
            case FlatZincParser.T__21:
            case FlatZincParser.INTEGER_ARRAY:
            case FlatZincParser.STRING:
                this.enterOuterAlt(localContext, 2);
                {
                this.state = 133;
                localContext._literal = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(((((_la - 21)) & ~0x1F) === 0 && ((1 << (_la - 21)) & 4115) !== 0))) {
                    localContext._literal = this.errorHandler.recoverInline(this);
                }
                else {
                    this.errorHandler.reportMatch(this);
                    this.consume();
                }
                }
                break;
            case FlatZincParser.T__23:
            case FlatZincParser.INTEGER:
            case FlatZincParser.FLOAT:
            case FlatZincParser.INFINITY:
                this.enterOuterAlt(localContext, 3);
                {
                this.state = 134;
                localContext._numeric = this.numbers();
                }
                break;
            case FlatZincParser.T__13:
                this.enterOuterAlt(localContext, 4);
                {
                this.state = 135;
                this.match(FlatZincParser.T__13);
                this.state = 144;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                if (((((_la - 14)) & ~0x1F) === 0 && ((1 << (_la - 14)) & 1019265) !== 0)) {
                    {
                    this.state = 136;
                    localContext._expression = this.expression();
                    localContext._entries.push(localContext._expression!);
                    this.state = 141;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                    while (_la === 4) {
                        {
                        {
                        this.state = 137;
                        this.match(FlatZincParser.T__3);
                        this.state = 138;
                        localContext._expression = this.expression();
                        localContext._entries.push(localContext._expression!);
                        }
                        }
                        this.state = 143;
                        this.errorHandler.sync(this);
                        _la = this.tokenStream.LA(1);
                    }
                    }
                }

                this.state = 146;
                this.match(FlatZincParser.CLOSE_BRACKET);
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public numbers(): NumbersContext {
        let localContext = new NumbersContext(this.context, this.state);
        this.enterRule(localContext, 6, FlatZincParser.RULE_numbers);
        let _la: number;
        try {
            this.state = 166;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.INTEGER:
            case FlatZincParser.FLOAT:
            case FlatZincParser.INFINITY:
                this.enterOuterAlt(localContext, 1);
                {
                this.state = 149;
                localContext._low = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!((((_la) & ~0x1F) === 0 && ((1 << _la) & 3758096384) !== 0))) {
                    localContext._low = this.errorHandler.recoverInline(this);
                }
                else {
                    this.errorHandler.reportMatch(this);
                    this.consume();
                }
                this.state = 152;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                if (_la === 23) {
                    {
                    this.state = 150;
                    this.match(FlatZincParser.T__22);
                    this.state = 151;
                    localContext._high = this.tokenStream.LT(1);
                    _la = this.tokenStream.LA(1);
                    if(!((((_la) & ~0x1F) === 0 && ((1 << _la) & 3758096384) !== 0))) {
                        localContext._high = this.errorHandler.recoverInline(this);
                    }
                    else {
                        this.errorHandler.reportMatch(this);
                        this.consume();
                    }
                    }
                }

                }
                break;
            case FlatZincParser.T__23:
                this.enterOuterAlt(localContext, 2);
                {
                this.state = 154;
                this.match(FlatZincParser.T__23);
                this.state = 163;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                if (_la === 29 || _la === 30) {
                    {
                    this.state = 155;
                    localContext.__tset462 = this.tokenStream.LT(1);
                    _la = this.tokenStream.LA(1);
                    if(!(_la === 29 || _la === 30)) {
                        localContext.__tset462 = this.errorHandler.recoverInline(this);
                    }
                    else {
                        this.errorHandler.reportMatch(this);
                        this.consume();
                    }
                    localContext._members.push(localContext.__tset462!);
                    this.state = 160;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                    while (_la === 4) {
                        {
                        {
                        this.state = 156;
                        this.match(FlatZincParser.T__3);
                        this.state = 157;
                        localContext.__tset477 = this.tokenStream.LT(1);
                        _la = this.tokenStream.LA(1);
                        if(!(_la === 29 || _la === 30)) {
                            localContext.__tset477 = this.errorHandler.recoverInline(this);
                        }
                        else {
                            this.errorHandler.reportMatch(this);
                            this.consume();
                        }
                        localContext._members.push(localContext.__tset477!);
                        }
                        }
                        this.state = 162;
                        this.errorHandler.sync(this);
                        _la = this.tokenStream.LA(1);
                    }
                    }
                }

                this.state = 165;
                this.match(FlatZincParser.CLOSE_BRACE);
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }

    public static readonly _serializedATN: number[] = [
        4,1,36,169,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,1,0,1,0,1,0,1,0,1,0,1,
        0,1,0,1,0,1,0,1,0,1,0,5,0,20,8,0,10,0,12,0,23,9,0,3,0,25,8,0,1,0,
        1,0,1,0,1,0,1,0,1,0,1,0,5,0,34,8,0,10,0,12,0,37,9,0,1,0,1,0,3,0,
        41,8,0,1,0,1,0,1,0,1,0,1,0,1,0,1,0,1,0,5,0,51,8,0,10,0,12,0,54,9,
        0,3,0,56,8,0,1,0,1,0,1,0,5,0,61,8,0,10,0,12,0,64,9,0,1,0,1,0,1,0,
        1,0,5,0,70,8,0,10,0,12,0,73,9,0,1,0,1,0,1,0,3,0,78,8,0,1,0,1,0,3,
        0,82,8,0,1,1,1,1,1,1,1,1,3,1,88,8,1,1,1,1,1,1,1,3,1,93,8,1,5,1,95,
        8,1,10,1,12,1,98,9,1,1,1,1,1,3,1,102,8,1,1,1,3,1,105,8,1,1,1,1,1,
        3,1,109,8,1,1,1,1,1,3,1,113,8,1,1,2,1,2,1,2,1,2,1,2,5,2,120,8,2,
        10,2,12,2,123,9,2,3,2,125,8,2,1,2,1,2,1,2,1,2,1,2,3,2,132,8,2,1,
        2,1,2,1,2,1,2,1,2,1,2,5,2,140,8,2,10,2,12,2,143,9,2,3,2,145,8,2,
        1,2,3,2,148,8,2,1,3,1,3,1,3,3,3,153,8,3,1,3,1,3,1,3,1,3,5,3,159,
        8,3,10,3,12,3,162,9,3,3,3,164,8,3,1,3,3,3,167,8,3,1,3,0,0,4,0,2,
        4,6,0,5,1,0,11,12,2,0,15,15,19,20,3,0,21,22,25,25,33,33,1,0,29,31,
        1,0,29,30,197,0,81,1,0,0,0,2,101,1,0,0,0,4,147,1,0,0,0,6,166,1,0,
        0,0,8,9,5,1,0,0,9,10,5,32,0,0,10,24,5,2,0,0,11,12,3,2,1,0,12,13,
        5,3,0,0,13,21,5,32,0,0,14,15,5,4,0,0,15,16,3,2,1,0,16,17,5,3,0,0,
        17,18,5,32,0,0,18,20,1,0,0,0,19,14,1,0,0,0,20,23,1,0,0,0,21,19,1,
        0,0,0,21,22,1,0,0,0,22,25,1,0,0,0,23,21,1,0,0,0,24,11,1,0,0,0,24,
        25,1,0,0,0,25,26,1,0,0,0,26,27,5,26,0,0,27,82,5,5,0,0,28,29,3,2,
        1,0,29,30,5,3,0,0,30,35,5,32,0,0,31,32,5,6,0,0,32,34,3,4,2,0,33,
        31,1,0,0,0,34,37,1,0,0,0,35,33,1,0,0,0,35,36,1,0,0,0,36,40,1,0,0,
        0,37,35,1,0,0,0,38,39,5,7,0,0,39,41,3,4,2,0,40,38,1,0,0,0,40,41,
        1,0,0,0,41,42,1,0,0,0,42,43,5,5,0,0,43,82,1,0,0,0,44,45,5,8,0,0,
        45,46,5,32,0,0,46,55,5,2,0,0,47,52,3,4,2,0,48,49,5,4,0,0,49,51,3,
        4,2,0,50,48,1,0,0,0,51,54,1,0,0,0,52,50,1,0,0,0,52,53,1,0,0,0,53,
        56,1,0,0,0,54,52,1,0,0,0,55,47,1,0,0,0,55,56,1,0,0,0,56,57,1,0,0,
        0,57,62,5,26,0,0,58,59,5,6,0,0,59,61,3,4,2,0,60,58,1,0,0,0,61,64,
        1,0,0,0,62,60,1,0,0,0,62,63,1,0,0,0,63,65,1,0,0,0,64,62,1,0,0,0,
        65,82,5,5,0,0,66,71,5,9,0,0,67,68,5,6,0,0,68,70,3,4,2,0,69,67,1,
        0,0,0,70,73,1,0,0,0,71,69,1,0,0,0,71,72,1,0,0,0,72,77,1,0,0,0,73,
        71,1,0,0,0,74,78,5,10,0,0,75,76,7,0,0,0,76,78,3,4,2,0,77,74,1,0,
        0,0,77,75,1,0,0,0,78,79,1,0,0,0,79,80,5,5,0,0,80,82,5,0,0,1,81,8,
        1,0,0,0,81,28,1,0,0,0,81,44,1,0,0,0,81,66,1,0,0,0,82,1,1,0,0,0,83,
        84,5,13,0,0,84,87,5,14,0,0,85,88,5,15,0,0,86,88,3,6,3,0,87,85,1,
        0,0,0,87,86,1,0,0,0,88,96,1,0,0,0,89,92,5,4,0,0,90,93,5,15,0,0,91,
        93,3,6,3,0,92,90,1,0,0,0,92,91,1,0,0,0,93,95,1,0,0,0,94,89,1,0,0,
        0,95,98,1,0,0,0,96,94,1,0,0,0,96,97,1,0,0,0,97,99,1,0,0,0,98,96,
        1,0,0,0,99,100,5,27,0,0,100,102,5,16,0,0,101,83,1,0,0,0,101,102,
        1,0,0,0,102,104,1,0,0,0,103,105,5,17,0,0,104,103,1,0,0,0,104,105,
        1,0,0,0,105,108,1,0,0,0,106,107,5,18,0,0,107,109,5,16,0,0,108,106,
        1,0,0,0,108,109,1,0,0,0,109,112,1,0,0,0,110,113,7,1,0,0,111,113,
        3,6,3,0,112,110,1,0,0,0,112,111,1,0,0,0,113,3,1,0,0,0,114,131,5,
        32,0,0,115,124,5,2,0,0,116,121,3,4,2,0,117,118,5,4,0,0,118,120,3,
        4,2,0,119,117,1,0,0,0,120,123,1,0,0,0,121,119,1,0,0,0,121,122,1,
        0,0,0,122,125,1,0,0,0,123,121,1,0,0,0,124,116,1,0,0,0,124,125,1,
        0,0,0,125,126,1,0,0,0,126,132,5,26,0,0,127,132,5,25,0,0,128,129,
        5,14,0,0,129,130,5,29,0,0,130,132,5,27,0,0,131,115,1,0,0,0,131,127,
        1,0,0,0,131,128,1,0,0,0,131,132,1,0,0,0,132,148,1,0,0,0,133,148,
        7,2,0,0,134,148,3,6,3,0,135,144,5,14,0,0,136,141,3,4,2,0,137,138,
        5,4,0,0,138,140,3,4,2,0,139,137,1,0,0,0,140,143,1,0,0,0,141,139,
        1,0,0,0,141,142,1,0,0,0,142,145,1,0,0,0,143,141,1,0,0,0,144,136,
        1,0,0,0,144,145,1,0,0,0,145,146,1,0,0,0,146,148,5,27,0,0,147,114,
        1,0,0,0,147,133,1,0,0,0,147,134,1,0,0,0,147,135,1,0,0,0,148,5,1,
        0,0,0,149,152,7,3,0,0,150,151,5,23,0,0,151,153,7,3,0,0,152,150,1,
        0,0,0,152,153,1,0,0,0,153,167,1,0,0,0,154,163,5,24,0,0,155,160,7,
        4,0,0,156,157,5,4,0,0,157,159,7,4,0,0,158,156,1,0,0,0,159,162,1,
        0,0,0,160,158,1,0,0,0,160,161,1,0,0,0,161,164,1,0,0,0,162,160,1,
        0,0,0,163,155,1,0,0,0,163,164,1,0,0,0,164,165,1,0,0,0,165,167,5,
        28,0,0,166,149,1,0,0,0,166,154,1,0,0,0,167,7,1,0,0,0,27,21,24,35,
        40,52,55,62,71,77,81,87,92,96,101,104,108,112,121,124,131,141,144,
        147,152,160,163,166
    ];

    private static __ATN: antlr.ATN;
    public static get _ATN(): antlr.ATN {
        if (!FlatZincParser.__ATN) {
            FlatZincParser.__ATN = new antlr.ATNDeserializer().deserialize(FlatZincParser._serializedATN);
        }

        return FlatZincParser.__ATN;
    }


    private static readonly vocabulary = new antlr.Vocabulary(FlatZincParser.literalNames, FlatZincParser.symbolicNames, []);

    public override get vocabulary(): antlr.Vocabulary {
        return FlatZincParser.vocabulary;
    }

    private static readonly decisionsToDFA = FlatZincParser._ATN.decisionToState.map( (ds: antlr.DecisionState, index: number) => new antlr.DFA(ds, index) );
}

export class ItemContext extends antlr.ParserRuleContext {
    public _declared?: TypeInstanceContext;
    public _name?: Token | null;
    public _expression?: ExpressionContext;
    public _annotations: ExpressionContext[] = [];
    public _value?: ExpressionContext;
    public _constraint?: Token | null;
    public _operands: ExpressionContext[] = [];
    public _solve?: Token | null;
    public _direction?: Token | null;
    public _objective?: ExpressionContext;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public IDENTIFIER(): antlr.TerminalNode[];
    public IDENTIFIER(i: number): antlr.TerminalNode | null;
    public IDENTIFIER(i?: number): antlr.TerminalNode | null | antlr.TerminalNode[] {
    	if (i === undefined) {
    		return this.getTokens(FlatZincParser.IDENTIFIER);
    	} else {
    		return this.getToken(FlatZincParser.IDENTIFIER, i);
    	}
    }
    public CLOSE_PARENTHESIS(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.CLOSE_PARENTHESIS, 0);
    }
    public typeInstance(): TypeInstanceContext[];
    public typeInstance(i: number): TypeInstanceContext | null;
    public typeInstance(i?: number): TypeInstanceContext[] | TypeInstanceContext | null {
        if (i === undefined) {
            return this.getRuleContexts(TypeInstanceContext);
        }

        return this.getRuleContext(i, TypeInstanceContext);
    }
    public expression(): ExpressionContext[];
    public expression(i: number): ExpressionContext | null;
    public expression(i?: number): ExpressionContext[] | ExpressionContext | null {
        if (i === undefined) {
            return this.getRuleContexts(ExpressionContext);
        }

        return this.getRuleContext(i, ExpressionContext);
    }
    public EOF(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.EOF, 0);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_item;
    }
}


export class TypeInstanceContext extends antlr.ParserRuleContext {
    public _array?: Token | null;
    public _indexSet?: NumbersContext;
    public _moreIndices?: Token | null;
    public _variable?: Token | null;
    public _set_?: Token | null;
    public _base?: Token | null;
    public _domain?: NumbersContext;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public CLOSE_BRACKET(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.CLOSE_BRACKET, 0);
    }
    public numbers(): NumbersContext[];
    public numbers(i: number): NumbersContext | null;
    public numbers(i?: number): NumbersContext[] | NumbersContext | null {
        if (i === undefined) {
            return this.getRuleContexts(NumbersContext);
        }

        return this.getRuleContext(i, NumbersContext);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_typeInstance;
    }
}


export class ExpressionContext extends antlr.ParserRuleContext {
    public _name?: Token | null;
    public _call?: Token | null;
    public _expression?: ExpressionContext;
    public _entries: ExpressionContext[] = [];
    public _subscript?: Token | null;
    public _literal?: Token | null;
    public _numeric?: NumbersContext;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public IDENTIFIER(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.IDENTIFIER, 0);
    }
    public CLOSE_PARENTHESIS(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.CLOSE_PARENTHESIS, 0);
    }
    public CLOSE_BRACKET(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.CLOSE_BRACKET, 0);
    }
    public INTEGER_ARRAY(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.INTEGER_ARRAY, 0);
    }
    public INTEGER(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.INTEGER, 0);
    }
    public expression(): ExpressionContext[];
    public expression(i: number): ExpressionContext | null;
    public expression(i?: number): ExpressionContext[] | ExpressionContext | null {
        if (i === undefined) {
            return this.getRuleContexts(ExpressionContext);
        }

        return this.getRuleContext(i, ExpressionContext);
    }
    public STRING(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.STRING, 0);
    }
    public numbers(): NumbersContext | null {
        return this.getRuleContext(0, NumbersContext);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_expression;
    }
}


export class NumbersContext extends antlr.ParserRuleContext {
    public _low?: Token | null;
    public _high?: Token | null;
    public _INTEGER?: Token | null;
    public _members: antlr.Token[] = [];
    public _FLOAT?: Token | null;
    public __tset462?: Token | null;
    public __tset477?: Token | null;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public INTEGER(): antlr.TerminalNode[];
    public INTEGER(i: number): antlr.TerminalNode | null;
    public INTEGER(i?: number): antlr.TerminalNode | null | antlr.TerminalNode[] {
    	if (i === undefined) {
    		return this.getTokens(FlatZincParser.INTEGER);
    	} else {
    		return this.getToken(FlatZincParser.INTEGER, i);
    	}
    }
    public FLOAT(): antlr.TerminalNode[];
    public FLOAT(i: number): antlr.TerminalNode | null;
    public FLOAT(i?: number): antlr.TerminalNode | null | antlr.TerminalNode[] {
    	if (i === undefined) {
    		return this.getTokens(FlatZincParser.FLOAT);
    	} else {
    		return this.getToken(FlatZincParser.FLOAT, i);
    	}
    }
    public INFINITY(): antlr.TerminalNode[];
    public INFINITY(i: number): antlr.TerminalNode | null;
    public INFINITY(i?: number): antlr.TerminalNode | null | antlr.TerminalNode[] {
    	if (i === undefined) {
    		return this.getTokens(FlatZincParser.INFINITY);
    	} else {
    		return this.getToken(FlatZincParser.INFINITY, i);
    	}
    }
    public CLOSE_BRACE(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.CLOSE_BRACE, 0);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_numbers;
    }
}
